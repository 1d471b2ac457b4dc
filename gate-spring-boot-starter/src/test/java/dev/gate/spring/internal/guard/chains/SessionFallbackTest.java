package dev.gate.spring.internal.guard.chains;

import static dev.gate.spring.internal.guard.site.Site.ALICE;
import static dev.gate.spring.internal.guard.site.Site.BOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;

import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.guard.GuardConfigurer;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;
import org.springframework.security.web.csrf.CookieCsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRequestAttributeHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The key {@code also}: on the generated chain of /api, and on the hand-written ones of /hand and /device. */
@ExtendWith(OutputCaptureExtension.class)
class SessionFallbackTest {

    private static TestApp app;
    private static Table<Customer> customers;
    private static String bobsToken;
    private static String startUpLog;

    @BeforeAll
    static void start(CapturedOutput output) {
        app = TestApp.of(Site.Users.class, Probes.class, Application.class)
                .properties("spring.config.import=classpath:guards/also.yml")
                .start();
        startUpLog = output.getAll();
        customers = app.bean(Site.Users.class).customers();
        bobsToken = app.bean(Guards.class).token("api").issueToken(BOB);
    }

    @AfterEach
    void endOutage() {
        customers.failWith(null);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static Browser alice() {
        Browser browser = new Browser(app, "/open/csrf");
        browser.signInRemembered("/login", "alice");
        return browser;
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api", "/hand"})
    void withNoTokenTheSessionGuardIsCurrentAndNeedsItsCsrfToken(String base) {
        Browser browser = alice();

        assertThat(browser.read(base + "/me")).isEqualTo("web: customer alice");
        assertThat(browser.read(base + "/holder")).isEqualTo("customer alice as alice");
        assertThat(browser.read(base + "/users?of=web,api,hand")).isEqualTo("customer alice, guest, guest");
        assertThat(browser.post(base + "/me").body()).isEqualTo("web: customer alice");
        for (String method : List.of("POST", "PUT", "PATCH", "DELETE")) {
            assertThat(browser.client().send(method, base + "/me").status()).isEqualTo(403);
        }
        assertThat(browser.client().send("POST", base + "/open/me").status()).isEqualTo(403);
        String foreign = alice().read("/open/csrf");
        assertThat(browser.client()
                        .postForm(base + "/me", Map.of("_csrf", foreign))
                        .status())
                .isEqualTo(403);
    }

    @Test
    void rememberMeCookieCountsAndNeedsTheCsrfTokenToo() {
        Browser browser = alice();
        browser.dropSession();
        assertThat(browser.client().send("POST", "/api/me").status()).isEqualTo(403);

        browser.dropSession();
        assertThat(browser.read("/api/me")).isEqualTo("web: customer alice");
        assertThat(browser.read("/api/remembered?of=web")).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "hand"})
    void withATokenTheSessionGuardHasNoUser(String guard) {
        Client both = alice().client().bearer(bobsToken);

        Response write = both.send("POST", "/" + guard + "/me");

        assertThat(write.body()).isEqualTo(guard + ": customer bob");
        assertThat(write.header("Set-Cookie")).isNull();
        assertThat(both.get("/" + guard + "/users?of=web").body()).isEqualTo("guest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bearer unknown", "Bearer", "bearer two words"})
    void badTokenNeverFallsBack(String header) {
        Client both = alice().client().header("Authorization", header);

        assertThat(both.get("/api/me").status()).isEqualTo(401);
        assertThat(both.send("POST", "/hand/me").status()).isEqualTo(401);
        assertThat(both.get("/api/open/users?of=web").body()).doesNotContain("alice");
    }

    @Test
    void tokenInAParameterOrBodyCountsAsOne() {
        Client browser = alice().client();
        String json = "{\"api_token\": \"" + bobsToken + "\"}";

        assertThat(browser.get("/api/me?api_token=unknown").status()).isEqualTo(401);
        assertThat(browser.send("POST", "/api/me", "application/json", "{\"api_token\": \"unknown\"}")
                        .status())
                .isEqualTo(401);
        assertThat(browser.postForm("/api/me", Map.of("api_token", bobsToken)).body())
                .isEqualTo("api: customer bob");
        assertThat(browser.send("POST", "/api/echo", "application/json", json).body())
                .isEqualTo(json);
    }

    @Test
    void bodyThatWasSearchedForATokenReachesTheSessionsHandler() {
        Browser browser = alice();
        Client script = browser.client().header("X-CSRF-TOKEN", browser.read("/api/csrf"));

        assertThat(script.send("POST", "/api/echo", "application/json", "{\"a\": 1}")
                        .body())
                .isEqualTo("{\"a\": 1}");
        assertThat(browser.post("/api/cart", "put", "tea").body()).isEqualTo("tea");
    }

    @Test
    void passwordOfAProxyIsNoToken() {
        assertThat(alice().client().basic("staging", "secret").get("/api/me").body())
                .isEqualTo("web: customer alice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api", "/hand"})
    void withNeitherTheTokenGuardAnswersAndStartsNoSession(String base) {
        Client guest = app.client().accept("text/html");
        for (String method : List.of("GET", "POST")) {
            Response refused = guest.send(method, base + "/me");

            assertThat(refused.status()).isEqualTo(401);
            assertThat(refused.header("WWW-Authenticate")).startsWith("Bearer");
            assertThat(refused.header("Set-Cookie")).isNull();
        }
        assertThat(guest.send("POST", base + "/open/me").body()).isEqualTo(base.substring(1) + ": guest");
    }

    @Test
    void anotherSessionGuardsLoginDoesNotCount() {
        Browser browser = new Browser(app, "/open/csrf");
        browser.signIn("/admin/login", "root");

        assertThat(browser.get("/api/me").status()).isEqualTo(401);
        assertThat(browser.read("/api/open/users?of=admin")).isEqualTo("guest");
    }

    @Test
    void logoutThroughTheApiEndsTheLogin() {
        Browser browser = alice();

        assertThat(browser.post("/api/sign-out", "guard", "web").body()).isEqualTo("guest, web: guest");
        assertThat(browser.get("/api/me").status()).isEqualTo(401);
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/annotated", "/api/nothing"})
    void annotationsAndRoutesAskForTheCurrentGuardsUser(String path) {
        Browser bob = new Browser(app, "/open/csrf");
        bob.signIn("/login", "bob");

        assertThat(alice().get(path).status()).isEqualTo(200);
        assertThat(bob.get(path).status()).isEqualTo(403);
        assertThat(alice().client().bearer(bobsToken).get(path).status()).isEqualTo(403);
    }

    @Test
    void checkThatNamesTheTokenGuardRefusesTheSession() {
        Response refused = alice().get("/api/tokens-only");

        assertThat(refused.status()).isEqualTo(401);
        assertThat(refused.header("WWW-Authenticate")).startsWith("Bearer");
    }

    @Test
    void laterDispatchesKeepTheGuard() {
        Browser browser = alice();
        Client both = browser.client().bearer(bobsToken);

        assertThat(browser.read("/api/later")).isEqualTo("web: customer alice");
        assertThat(browser.read("/hand/later")).isEqualTo("web: customer alice");
        assertThat(both.get("/api/later").body()).isEqualTo("api: customer bob");
        assertThat(browser.get("/api/conflict").body()).isEqualTo("error for web: customer alice");
        assertThat(both.get("/api/conflict").body()).isEqualTo("error for api: customer bob");
        assertThat(browser.read("/open/forward?to=/api/me")).isEqualTo("web: customer alice");
        assertThat(both.get("/open/forward?to=/api/me").body()).isEqualTo("api: customer bob");
    }

    @Test
    void userIsLookedUpOnceAndOnlyIfAsked() {
        Browser browser = alice();
        customers.takeQueries();

        browser.read("/api/open/nothing");
        assertThat(customers.takeQueries()).isZero();
        browser.read("/api/annotated");
        assertThat(customers.takeQueries()).isOne();
    }

    @Test
    void outageIsAServerErrorAndNoGuest() {
        Browser browser = alice();
        customers.failWith(new IllegalStateException("The database is down."));

        assertThat(browser.get("/api/me").status()).isEqualTo(500);
        assertThat(browser.client().send("POST", "/api/open/nothing").status()).isEqualTo(500);
    }

    @Test
    void csrfTokenIsKeptAndReadAsOnTheSessionGuardsChain() {
        Browser browser = new Browser(app, "/desk/open/csrf");
        browser.signIn("/desk/login", "alice");
        browser.read("/desk/open/csrf");
        Client script = browser.client().header("X-XSRF-TOKEN", browser.client().cookie("XSRF-TOKEN"));

        assertThat(script.send("POST", "/device/me").body()).isEqualTo("desk: customer alice");
        assertThat(browser.client().send("POST", "/device/me").status()).isEqualTo(403);
    }

    @Test
    void withoutCsrfProtectionOnlyTokensCount() {
        Client browser = alice().client();

        assertThat(browser.send("POST", "/hand/users?of=web&exempt").status()).isEqualTo(401);
        assertThat(browser.get("/badge/me").status()).isEqualTo(401);
        assertThat(browser.bearer(bobsToken).get("/badge/me").status()).isEqualTo(200);
        assertThat(startUpLog).contains("gate.guards.badge.also").doesNotContain("gate.guards.hand.also");
    }

    @Test
    void linkToTheApiIsShownToTheSessionsUser() {
        assertThat(alice().read("/link")).isEqualTo("true");
    }

    @RestController
    static class Application implements ErrorController {

        private final Guards guards;
        private final ObjectProvider<WebInvocationPrivilegeEvaluator> links;

        Application(Guards guards, ObjectProvider<WebInvocationPrivilegeEvaluator> links) {
            this.guards = guards;
            this.links = links;
        }

        @Bean
        static GateCustomizer abilities() {
            return gate -> gate.define("be-alice", Customer.class, ALICE::equals);
        }

        @Bean
        SecurityFilterChain hand(HttpSecurity http) throws Exception {
            return chain(http, "hand")
                    .csrf(csrf -> csrf.ignoringRequestMatchers(request -> request.getParameter("exempt") != null))
                    .build();
        }

        // Before the chain that it borrows from.
        @Bean
        SecurityFilterChain device(HttpSecurity http) throws Exception {
            return chain(http, "device").build();
        }

        @Bean
        SecurityFilterChain desk(HttpSecurity http) throws Exception {
            return chain(http, "desk")
                    .csrf(csrf -> csrf.csrfTokenRepository(CookieCsrfTokenRepository.withHttpOnlyFalse())
                            .csrfTokenRequestHandler(new CsrfTokenRequestAttributeHandler()))
                    .build();
        }

        @Bean
        SecurityFilterChain badge(HttpSecurity http) throws Exception {
            return chain(http, "badge").csrf(AbstractHttpConfigurer::disable).build();
        }

        private static HttpSecurity chain(HttpSecurity http, String guard) throws Exception {
            return http.securityMatcher("/" + guard + "/**")
                    .with(GuardConfigurer.guard(guard), withDefaults())
                    .authorizeHttpRequests(requests -> requests.requestMatchers("/*/open/**")
                            .permitAll()
                            .anyRequest()
                            .authenticated());
        }

        @Authorize("be-alice")
        @GetMapping("/api/annotated")
        String annotated() {
            return "annotated";
        }

        @Authorize(value = "be-alice", guard = "api")
        @GetMapping("/api/tokens-only")
        String tokensOnly() {
            return "tokens only";
        }

        @GetMapping("/link")
        boolean link(Authentication login) {
            return links.getObject().isAllowed("/api/me", login);
        }

        @RequestMapping("/error")
        String error() {
            return "error for " + guards.current().name() + ": "
                    + guards.current().user().orElse("guest");
        }
    }
}
