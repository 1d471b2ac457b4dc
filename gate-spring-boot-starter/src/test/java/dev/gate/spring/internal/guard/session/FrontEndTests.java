package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.GuardConfigurer;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Tests of the application of guards/front-ends.yml, which starts once. It has a context path and a servlet path. */
abstract class FrontEndTests {

    static final String APP = "/shop/app";
    static final String XSRF = "XSRF-TOKEN";

    TestApp app;
    Table<Customer> customers;
    Browser browser;

    /** A page's {@code fetch}, with the browser's cookies. */
    Client fetch;

    @RegisterExtension
    final BeforeEachCallback site = context -> {
        ExtensionContext.Store shared = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
        if (shared.get(FrontEndTests.class) == null) {
            shared.put(
                    FrontEndTests.class,
                    TestApp.of(Site.Users.class, Probes.class, Chains.class, Chains.Callback.class)
                            .properties("spring.config.import=classpath:guards/front-ends.yml")
                            .start());
        }
        app = shared.get(FrontEndTests.class, TestApp.class);
        customers = app.bean(Site.Users.class).customers();
        customers.failWith(null);
        browser = new Browser(app, APP + "/open/csrf");
        fetch = browser.client().accept("*/*").header("Sec-Fetch-Mode", "cors");
    };

    /** Sends the cookie's value of the moment in the header, after a first GET if there is no cookie yet. */
    Client withToken() {
        if (fetch.cookie(XSRF) == null) {
            fetch.get(APP + "/me");
        }
        return fetch.header("X-XSRF-TOKEN", fetch.cookie(XSRF));
    }

    Response postJson(String path, String json) {
        return withToken().send("POST", APP + path, "application/json", json);
    }

    void signInWithJson(String path, String username, boolean remember) {
        assertThat(postJson(path, credentials(username, remember)).status()).isEqualTo(204);
    }

    static String credentials(String username, boolean remember) {
        return "{\"username\": \"%s\", \"password\": \"%s\", \"remember\": %s}".formatted(username, PASSWORD, remember);
    }

    String user(String guard) {
        return browser.read(APP + "/open/users?of=" + guard);
    }

    static class Chains {

        /** With a login page, an address to post to and a failure handler of its own. */
        @Bean
        SecurityFilterChain hand(HttpSecurity http) throws Exception {
            return http.securityMatcher(request -> request.getRequestURI().startsWith(APP + "/hand/"))
                    .with(GuardConfigurer.guard("hand"), Customizer.withDefaults())
                    .csrf(csrf -> csrf.ignoringRequestMatchers(
                            request -> request.getRequestURI().endsWith("/callback")))
                    .formLogin(form -> form.loginPage("/app/hand/welcome")
                            .loginProcessingUrl("/app/hand/check")
                            .failureHandler((request, response, failure) -> response.setStatus(418)))
                    .build();
        }

        /** With CSRF settings from before the guard, and its own answer to a denial. */
        @Bean
        SecurityFilterChain own(HttpSecurity http) throws Exception {
            CookieCsrfTokenRepository tokens = new CookieCsrfTokenRepository();
            tokens.setCookieName("own-token");
            return http.securityMatcher(request -> request.getRequestURI().startsWith(APP + "/own/"))
                    .csrf(csrf -> csrf.csrfTokenRepository(tokens))
                    .with(GuardConfigurer.guard("own"), Customizer.withDefaults())
                    .exceptionHandling(errors ->
                            errors.accessDeniedHandler((request, response, denied) -> response.setStatus(418)))
                    .build();
        }

        @RestController
        static class Callback {

            @PostMapping("/hand/callback")
            String callback(CsrfToken token) {
                return token.getToken();
            }
        }
    }
}
