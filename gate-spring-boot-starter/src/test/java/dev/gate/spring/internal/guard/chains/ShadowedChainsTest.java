package dev.gate.spring.internal.guard.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.autoconfigure.GateAutoConfiguration;
import dev.gate.spring.autoconfigure.GateWebSecurityAutoConfiguration;
import dev.gate.spring.guard.GuardConfigurer;
import dev.gate.spring.guard.GuardsCustomizer;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;

class ShadowedChainsTest {

    private static final String[] API = {
        "gate.guards.api.driver=token",
        "gate.guards.api.provider=customers",
        "gate.guards.api.paths=/api/**",
        "gate.providers.customers.driver=bean",
        "gate.providers.customers.bean=customers"
    };

    @Test
    void applicationsChainForTheSamePathsStopsStartUp() {
        assertThatThrownBy(() -> with(SamePaths.class).start().close())
                .hasStackTraceContaining("gate.guards.api.paths")
                .hasStackTraceContaining("/api/**");
    }

    @Test
    void twoGuardsOnOneChainStopStartUp() {
        assertThatThrownBy(() -> with(TwoGuards.class).start().close())
                .rootCause()
                .hasMessageContainingAll("first", "second");
    }

    @Test
    void guardWinsOverBroaderChainsWhateverTheirOrderAndMethod() {
        try (TestApp app = with(OpenToAll.class).start()) {
            assertThat(app.client().get("/api/nothing").status()).isEqualTo(401);
            assertThat(app.client().get("/nothing").status()).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/app"})
    void clientCannotChooseAnotherChainForAGuardsPaths(String prefix) {
        try (TestApp app = with(ByHeader.class)
                .properties("spring.mvc.servlet.path=" + (prefix.isEmpty() ? "/" : prefix))
                .start()) {
            Client partner = app.client().header("X-Partner", "acme");

            assertThat(partner.get(prefix + "/api/nothing").status()).isEqualTo(401);
            assertThat(partner.get(prefix + "/nothing").status()).isEqualTo(200);
            assertThat(app.client().get(prefix + "/api/v2/nothing").status()).isEqualTo(401);
            assertThat(app.client()
                            .header("X-Hook", "1")
                            .get(prefix + "/api/v2/nothing")
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void narrowerChainDoesNotHandAGuardsPathsToABroaderOneThatPrecedesIt() {
        try (TestApp app = with(BroadBeforeNarrow.class).start()) {
            assertThat(app.client().get("/api/v2/nothing").status()).isEqualTo(401);
        }
    }

    private static TestApp.Builder with(Class<?> chains) {
        return TestApp.of(chains, Site.Users.class, Probes.class).properties(API);
    }

    static class SamePaths {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.securityMatcher("/api/**").build();
        }
    }

    static class TwoGuards {
        @Bean
        static GuardsCustomizer more() {
            return guards -> List.of("first", "second")
                    .forEach(name -> guards.guard(name).setDriver("token").setProvider("customers"));
        }

        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.securityMatcher("/hand/**")
                    .with(GuardConfigurer.guard("first"), Customizer.withDefaults())
                    .with(GuardConfigurer.guard("second"), Customizer.withDefaults())
                    .build();
        }
    }

    static class ByHeader {
        @Bean
        SecurityFilterChain partners(HttpSecurity http) throws Exception {
            return http.securityMatcher(request -> request.getHeader("X-Partner") != null)
                    .build();
        }

        @Bean
        SecurityFilterChain hooks(HttpSecurity http) throws Exception {
            return http.securityMatcher(request -> request.getHeader("X-Hook") != null
                            && request.getRequestURI().contains("/api/v2/"))
                    .build();
        }
    }

    static class BroadBeforeNarrow {
        @Bean
        @Order(0)
        SecurityFilterChain narrowElsewhere(HttpSecurity http) throws Exception {
            return http.securityMatcher("/api/v3/**").build();
        }

        @Bean
        @Order(1)
        SecurityFilterChain broad(HttpSecurity http) throws Exception {
            return http.securityMatcher(PathPatternRequestMatcher.withDefaults().matcher(HttpMethod.GET, "/**"))
                    .build();
        }

        @Bean
        @Order(2)
        SecurityFilterChain narrow(HttpSecurity http) throws Exception {
            return http.securityMatcher("/api/v2/**")
                    .authorizeHttpRequests(requests -> requests.anyRequest().denyAll())
                    .build();
        }
    }

    static class OpenToAll {
        @Bean
        @Order(Integer.MIN_VALUE)
        SecurityFilterChain reading(HttpSecurity http) throws Exception {
            return http.securityMatcher(PathPatternRequestMatcher.withDefaults().matcher(HttpMethod.GET, "/**"))
                    .build();
        }

        @Bean
        @Order(Integer.MIN_VALUE + 1)
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                    .build();
        }
    }

    @Test
    void chainWhoseMatcherCannotBeProbedTakesNothingFromAGuard() {
        try (TestApp app = with(NeedsARealRequest.class).start()) {
            Client partner = app.client().header("X-Partner", "acme");

            assertThat(partner.get("/api/nothing").status()).isEqualTo(401);
            assertThat(partner.get("/nothing").status()).isEqualTo(200);
        }
    }

    static class NeedsARealRequest {
        @Bean
        SecurityFilterChain partners(HttpSecurity http) throws Exception {
            Set<String> pages = Set.of("/nothing", "/api/nothing", "/error");
            return http.securityMatcher(request -> {
                        if (!pages.contains(request.getRequestURI())) {
                            throw new IllegalArgumentException("No such page");
                        }
                        return request.getHeader("X-Partner") != null;
                    })
                    .build();
        }
    }

    @Test
    void loginPageOutsideTheGuardsPathsIsStillTheGuards() {
        try (TestApp app = with(OpenToAll.class)
                .properties(
                        "gate.guards.desk.driver=session",
                        "gate.guards.desk.provider=customers",
                        "gate.guards.desk.paths=/desk/**",
                        "gate.guards.desk.login-page=/own/me")
                .start()) {
            Browser browser = new Browser(app, "/open/csrf");

            assertThat(browser.read("/own/me")).isEqualTo("desk: guest");
            browser.signIn("/own/me", "alice");

            assertThat(browser.read("/desk/me")).isEqualTo("desk: customer alice");
        }
    }

    @Test
    void twoGuardsWithOnePathStopStartUp() {
        assertThatThrownBy(() -> with(OpenToAll.class)
                        .properties(
                                "gate.guards.twin.driver=token",
                                "gate.guards.twin.provider=customers",
                                "gate.guards.twin.paths=/api/**")
                        .start()
                        .close())
                .hasStackTraceContaining("both have /api/**");
    }

    @Test
    void pathsThatNoFilterChainWouldGuardStopStartUp() {
        new WebApplicationContextRunner()
                .withConfiguration(
                        AutoConfigurations.of(GateAutoConfiguration.class, GateWebSecurityAutoConfiguration.class))
                .withUserConfiguration(Site.Users.class)
                .withPropertyValues(API)
                .run(context ->
                        Contexts.assertThatFaultsOf(context).contains("gate.guards.api.paths", "would be open"));
    }
}
