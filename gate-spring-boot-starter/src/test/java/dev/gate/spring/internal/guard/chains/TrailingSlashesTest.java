package dev.gate.spring.internal.guard.chains;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.UrlHandlerFilter;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** On Spring Boot's own matching, a path with a trailing slash may have a handler of its own. */
class TrailingSlashesTest {

    private static TestApp app;

    private static TestApp.Builder site(Class<?> more) {
        return TestApp.of(Site.Users.class, Pages.class, more)
                .properties(
                        "spring.web.resources.static-locations=classpath:/routes/static/",
                        "gate.guards.web.driver=session",
                        "gate.guards.web.provider=customers",
                        "gate.guards.web.paths=/**",
                        "gate.guards.web.permit=/,/csrf,/favicon.*,/docs/,/posts/*,/console/*,/shelf/*,/v1.0/*,/both/*",
                        "gate.guards.admin.driver=session",
                        "gate.guards.admin.provider=admins",
                        "gate.guards.admin.paths=/admin/**,/team,/status,/feed,/ledger",
                        "gate.providers.customers.driver=bean",
                        "gate.providers.customers.bean=customers",
                        "gate.providers.admins.driver=bean",
                        "gate.providers.admins.bean=admins");
    }

    @BeforeAll
    static void start() {
        app = site(Others.class).start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static Browser customerOf(TestApp app) {
        Browser browser = new Browser(app, "/csrf");
        browser.signIn("/login", "alice");
        return browser;
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/favicon.ico", "/docs/", "/posts/", "/console/", "/v1.0/", "/both/"})
    void permitOpensWhatIsMappedAsItIsWritten(String path) {
        assertThat(app.client().get(path).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/docs", "/posts", "/shelf/"})
    void permitDoesNotOpenTheHandlerWithoutTheSlash(String path) {
        assertThat(app.client().get(path).redirect()).isEqualTo("/login");
    }

    @Test
    void permitDoesNotOpenAFileByItsNameWithASlash() {
        try (TestApp files =
                site(Others.class).properties("gate.guards.web.permit=/*/*").start()) {
            assertThat(files.client().get("/note.txt/").redirect()).isEqualTo("/login");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/team", "/status", "/feed"})
    void handlerOfItsOwnStaysWithTheGuardWhosePathsMatchIt(String path) {
        Browser customer = customerOf(app);

        assertThat(customer.get(path + "/").status()).isEqualTo(200);
        assertThat(customer.get(path).redirect()).isEqualTo("/admin/login");
    }

    @Test
    void handlerOfBothSpellingsIsCoveredUnderBoth() {
        assertThat(customerOf(app).get("/ledger/").redirect()).isEqualTo("/admin/login");
    }

    @Test
    void slashDoesNotCountWhereAFilterTrimsIt() {
        try (TestApp trimming = site(Trimming.class).start()) {
            assertThat(trimming.client().get("/posts/").redirect()).isEqualTo("/login");
            assertThat(customerOf(trimming).get("/team/").redirect()).isEqualTo("/admin/login");
        }
    }

    @Test
    void slashDoesNotCountWhereCaseIsIgnored() {
        try (TestApp lenient = site(PathSpellingsTest.AnyCase.class).start()) {
            assertThat(customerOf(lenient).get("/Ledger/").redirect()).isEqualTo("/admin/login");
        }
    }

    @RestController
    static class Pages {

        @GetMapping({"/", "/favicon.ico", "/docs/", "/posts/", "/team/", "/v1.0/", "/{name:L[a-z]+}/"})
        String open() {
            return "open";
        }

        @GetMapping({"/docs", "/posts", "/shelf", "/team", "/ledger", "/ledger/", "/both", "/both/"})
        String closed() {
            return "closed";
        }

        @GetMapping("/csrf")
        String csrf(CsrfToken token) {
            return token.getToken();
        }
    }

    static class Others implements WebMvcConfigurer {
        @Override
        public void addViewControllers(ViewControllerRegistry views) {
            views.addStatusController("/status/", HttpStatus.OK);
        }

        @Bean
        RouterFunction<ServerResponse> feed() {
            return RouterFunctions.route()
                    .GET("/feed/", request -> ServerResponse.ok().build())
                    .build();
        }

        @Bean
        ServletRegistrationBean<HttpServlet> console() {
            return new ServletRegistrationBean<>(new Console(), "/console/*");
        }
    }

    static class Console extends HttpServlet {
        private static final long serialVersionUID = 1L;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) {
            response.setStatus(200);
        }
    }

    static class Trimming {
        @Bean
        FilterRegistrationBean<UrlHandlerFilter> trimming() {
            return new FilterRegistrationBean<>(
                    UrlHandlerFilter.trailingSlashHandler("/**").wrapRequest().build());
        }
    }
}
