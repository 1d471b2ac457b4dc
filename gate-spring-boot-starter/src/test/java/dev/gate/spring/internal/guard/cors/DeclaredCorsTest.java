package dev.gate.spring.internal.guard.cors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServlet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.cors.UrlBasedCorsConfigurationSource;
import org.springframework.web.filter.CorsFilter;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class DeclaredCorsTest {

    private static final String FRONT = "https://front.example";
    private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = site(InMvc.class, "management.server.port=0", "management.server.address=127.0.0.1");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static TestApp site(Class<?> declarations, String... properties) {
        return TestApp.of(Site.Users.class, Probes.class, declarations)
                .properties(
                        "gate.providers.customers.driver=bean",
                        "gate.providers.customers.bean=customers",
                        "gate.guards.web.driver=session",
                        "gate.guards.web.provider=customers",
                        "gate.guards.web.paths=/**",
                        "gate.guards.web.permit=/open/**",
                        "gate.guards.web.login-page=/login",
                        "gate.guards.web.throttle=1/1h",
                        "gate.guards.api.driver=token",
                        "gate.guards.api.provider=customers",
                        "gate.guards.api.paths=/api/**",
                        "management.endpoints.web.cors.allowed-origins=" + FRONT,
                        "management.endpoints.web.cors.allowed-methods=GET",
                        "management.endpoints.web.cors.allowed-headers=*")
                .properties(properties)
                .start();
    }

    private static Response preflight(Client client, String origin, String method, String path) {
        return client.header("Origin", origin)
                .header("Access-Control-Request-Method", method)
                .header("Access-Control-Request-Headers", "authorization")
                .send("OPTIONS", path);
    }

    private static void assertAllowed(Response response, int status) {
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.headers().allValues(ALLOW_ORIGIN)).containsExactly(FRONT);
    }

    private static void assertNotAllowed(Response response, int status) {
        assertThat(response.status()).isEqualTo(status);
        assertThat(response.header(ALLOW_ORIGIN)).isNull();
    }

    private static void assertFollowed(Client client, String path) {
        assertAllowed(preflight(client, FRONT, "GET", path), 200);
        assertNotAllowed(preflight(client, "https://other.example", "GET", path), 403);
        Client script = client.accept("application/json");
        assertAllowed(script.header("Origin", FRONT).get(path), 401);
        // Beside a source bean, Spring Security adds a CORS filter of its own, which may refuse first.
        Response foreign = script.header("Origin", "https://other.example").get(path);
        assertThat(foreign.status()).isIn(401, 403);
        assertThat(foreign.header(ALLOW_ORIGIN)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/annotated", "/annotated", "/api/me", "/me"})
    void annotationAndMappingsAreFollowed(String path) {
        assertFollowed(app.client(), path);
    }

    @Test
    void actuatorsKeysAreFollowedOnItsOwnPort() {
        assertFollowed(app.client("local.management.port"), "/actuator/health");
    }

    @Test
    void methodThatIsNotDeclaredIsRefused() {
        assertNotAllowed(preflight(app.client(), FRONT, "DELETE", "/api/me"), 403);
    }

    @Test
    void loginAndLogoutHaveTheHeadersThoughTheyHaveNoHandler() {
        Browser browser = new Browser(app, "/open/csrf");
        Client front = browser.client().header("Origin", FRONT).accept("application/json");

        for (String path : List.of("/login", "/logout")) {
            assertAllowed(preflight(app.client(), FRONT, "POST", path), 200);
        }
        assertAllowed(front.postForm("/login", Map.of()), 403);
        Response login = signIn(browser, FRONT);
        assertAllowed(login, 302);
        assertThat(login.header("Access-Control-Allow-Credentials")).isEqualTo("true");
        assertAllowed(front.get("/me"), 200);
        assertAllowed(front.postForm("/me", Map.of()), 403);
        assertThat(front.postForm("/logout", Map.of("_csrf", browser.read("/open/csrf")))
                        .header(ALLOW_ORIGIN))
                .isEqualTo(FRONT);
    }

    @Test
    void throttledLoginHasTheHeaders() {
        Browser browser = new Browser(app, "/open/csrf");
        Client front = browser.client().header("Origin", FRONT).accept("application/json");
        Map<String, String> guess =
                Map.of("guard", "web", "username", "bob", "password", "wrong", "_csrf", browser.read("/open/csrf"));
        front.postForm("/open/attempt", guess);

        assertAllowed(front.postForm("/open/attempt", guess), 429);
        assertAllowed(front.postForm("/login", guess), 429);
    }

    private static Response signIn(Browser browser, String origin) {
        return browser.client()
                .header("Origin", origin)
                .postForm(
                        "/login",
                        Map.of("username", "alice", "password", Table.PASSWORD, "_csrf", browser.read("/open/csrf")));
    }

    @Test
    void loginBehindAProxyThatHidesTheSitesOriginStillWorks() {
        Browser browser = new Browser(app, "/open/csrf");

        assertNotAllowed(signIn(browser, "https://public-name.example"), 302);
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
    }

    @Test
    void springMvcStillRefusesAnotherOriginsUser() {
        Browser browser = new Browser(app, "/open/csrf");
        browser.signIn("/login", "alice");

        assertNotAllowed(
                browser.client().header("Origin", "https://other.example").get("/me"), 403);
    }

    @Test
    void whatNothingDeclaresIsAnsweredAsAnyGuestIs() {
        assertNotAllowed(preflight(app.client(), FRONT, "GET", "/api/nothing"), 401);
        assertNotAllowed(app.client().header("Origin", FRONT).get("/api/nothing"), 401);
    }

    @Test
    void mappingsDoNotReachAnotherServlet() {
        assertNotAllowed(preflight(app.client(), FRONT, "GET", "/api/servlet/me"), 401);
    }

    @Test
    void noHandlerRunsForAGuestsOptions() {
        assertAllowed(preflight(app.client(), FRONT, "OPTIONS", "/api/options"), 200);
        assertThat(app.client().send("OPTIONS", "/api/options").status()).isEqualTo(401);
        assertAllowed(app.client().header("Origin", FRONT).send("OPTIONS", "/api/options"), 401);
        String self = "http://127.0.0.1:" + app.context().getEnvironment().getProperty("local.server.port");
        assertNotAllowed(preflight(app.client(), self, "OPTIONS", "/api/options"), 401);

        assertThat(app.bean(InMvc.class).calls).hasValue(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "http://[", "http://a:port", "http://a:99999999999", "%", "http://a:{b}"})
    void malformedOriginIsNoServerError(String origin) {
        assertThat(preflight(app.client(), origin, "GET", "/api/me").status()).isIn(401, 403);
        assertNotAllowed(app.client().header("Origin", origin).get("/api/me"), 401);
    }

    @Test
    void beansAreFollowedWhateverTheirNameOrClass() {
        try (TestApp beans = site(AsBeans.class)) {
            for (String path : List.of("/api/me", "/api/users", "/api/holder", "/api/v2/me", "/actuator/health")) {
                assertFollowed(beans.client(), path);
            }
            assertThat(preflight(beans.client(), FRONT, "GET", "/api/nothing").header(ALLOW_ORIGIN))
                    .isNull();
            assertAllowed(signIn(new Browser(beans, "/open/csrf"), FRONT), 302);
        }
    }

    @Test
    void filterBeanIsFollowed() {
        try (TestApp filtered = site(AsFilter.class)) {
            assertFollowed(filtered.client(), "/api/me");
            assertAllowed(filtered.client().header("Origin", FRONT).get("/open/me"), 200);
        }
    }

    private static UrlBasedCorsConfigurationSource allowing(String... patterns) {
        CorsConfiguration settings = new CorsConfiguration().applyPermitDefaultValues();
        settings.setAllowedOrigins(List.of(FRONT));
        UrlBasedCorsConfigurationSource source = new UrlBasedCorsConfigurationSource();
        List.of(patterns).forEach(pattern -> source.registerCorsConfiguration(pattern, settings));
        return source;
    }

    @RestController
    static class InMvc implements WebMvcConfigurer {
        final AtomicInteger calls = new AtomicInteger();

        @Override
        public void addCorsMappings(CorsRegistry registry) {
            for (String path : List.of("/me", "/api/me", "/login", "/logout", "/open/attempt", "/api/servlet/**")) {
                registry.addMapping(path).allowedOrigins(FRONT).allowCredentials(true);
            }
        }

        @Bean
        ServletRegistrationBean<HttpServlet> otherServlet() {
            return new ServletRegistrationBean<>(new HttpServlet() {}, "/api/servlet/*");
        }

        @GetMapping("/login")
        String login() {
            return "login";
        }

        @CrossOrigin(FRONT)
        @GetMapping({"/api/annotated", "/annotated"})
        String annotated() {
            return "annotated";
        }

        @CrossOrigin(FRONT)
        @RequestMapping(path = "/api/options", method = RequestMethod.OPTIONS)
        int options() {
            return calls.incrementAndGet();
        }
    }

    static class AsBeans {

        @Bean
        UrlBasedCorsConfigurationSource byUrl() {
            return allowing("/api/me", "/login");
        }

        @Bean
        CorsConfigurationSource ofItsOwnClass() {
            return request -> allowing("/api/users", "/api/holder").getCorsConfiguration(request);
        }

        @Bean
        FilterRegistrationBean<CorsFilter> registered() {
            FilterRegistrationBean<CorsFilter> filter = new FilterRegistrationBean<>(new CorsFilter(allowing("/**")));
            filter.addUrlPatterns("/api/v2/*");
            return filter;
        }

        @Bean
        FilterRegistrationBean<CorsFilter> switchedOff() {
            FilterRegistrationBean<CorsFilter> filter = new FilterRegistrationBean<>(new CorsFilter(allowing("/**")));
            filter.setEnabled(false);
            return filter;
        }
    }

    static class AsFilter {

        @Bean
        CorsFilter anyName() {
            return new CorsFilter(allowing("/**"));
        }
    }
}
