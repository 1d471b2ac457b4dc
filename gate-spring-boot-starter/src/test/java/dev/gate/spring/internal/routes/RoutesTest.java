package dev.gate.spring.internal.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Checks;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

class RoutesTest {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = site().start();
    }

    private static TestApp.Builder site() {
        return TestApp.of(Logins.class, PostPolicy.class, Reports.class, Checks.class, Handlers.class, Others.class)
                .properties("spring.config.import=classpath:/routes/routes.yml");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static Client as(String name) {
        return app.client().basic(name, Logins.PASSWORD);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/app/reports/daily",
                "/app/%72eports/daily",
                "/app/reports/daily/",
                "/app/summary",
                "/app/summary/",
                "/app/private/plan.txt",
                "/app/priv%61te/plan.txt",
                "/app/note.txt",
                "/app//private/plan.txt",
                "/app/summary;a=b",
                "/legacy//secret;a=b/x",
                "/app/functional",
                "/app/actuator/health",
                "/legacy/secret/x",
                "/legacy/s%65cret/x",
                "/app/forward?to=/app/summary",
                "/app/forward?to=/legacy/secret/x",
                "/app/forward?to=/app//private/plan.txt",
                "/legacy/open?forward=/app/summary",
                "/legacy/open?async=/app/summary",
                "/legacy/open?async=/legacy/secret/x"
            })
    void everyWayToAHandlerPassesTheRule(String path) {
        assertThat(as("root").get("/site" + path).status()).isEqualTo(200);
        assertThat(as("bob").get("/site" + path).status()).isEqualTo(403);
        assertThat(as("bob").send("HEAD", "/site" + path).status()).isEqualTo(403);
        assertThat(app.client().accept("application/json").get("/site" + path).status())
                .isEqualTo(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/app/note.txt/", "/app/NOTE.txt"})
    void otherSpellingsOfAFilesNameAreCovered(String path) {
        assertThat(as("bob").get("/site" + path).status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/app/summary", "/legacy/secret/x"})
    void includedPathPassesTheRule(String path) {
        assertThat(as("root").get("/site/legacy/open?include=" + path).body()).contains("secret");
        assertThat(as("bob").get("/site/legacy/open?include=" + path).body())
                .isNotEqualTo("secret")
                .contains("403");
    }

    @Test
    void otherPathsAndMethodsAreLeftAlone() {
        app.bean(Checks.class).drain();

        assertThat(as("bob").send("POST", "/site/app/summary").status()).isEqualTo(200);
        assertThat(as("bob").get("/site/legacy/open").status()).isEqualTo(200);
        assertThat(app.bean(Checks.class).drain()).isEmpty();
    }

    @Test
    void everyMatchingRouteMustAllow() {
        assertThat(as("root").get("/site/app/reports/yearly").status()).isEqualTo(409);
        assertThat(as("bob").get("/site/app/reports/yearly").status()).isEqualTo(403);
    }

    @Test
    void modelWithoutIdAsksAboutTheClass() {
        assertThat(as("root").get("/site/app/posts").status()).isEqualTo(200);
        assertThat(as("bob").get("/site/app/posts").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource({
        "/app/posts/alice,application/json",
        "/app/posts/alice,text/html",
        "/legacy/posts/alice,application/json",
        "/legacy/posts/alice,text/html"
    })
    void denialIsAnsweredAsAnAnnotationsIs(String path, String accept) {
        assertThat(as("alice").send("PUT", "/site" + path).status()).isEqualTo(200);
        assertThat(as("bob").accept(accept).send("PUT", "/site" + path).body()).contains(PostPolicy.NOT_YOURS);
        for (Client client : List.of(as("bob").accept(accept), app.client().accept(accept))) {
            Client.Response expected = client.send("PUT", "/site/app/annotated/alice");
            Client.Response actual = client.send("PUT", "/site" + path);

            assertThat(actual.status()).isEqualTo(expected.status());
            assertThat(actual.header("Content-Type")).isEqualTo(expected.header("Content-Type"));
            assertThat(actual.header("WWW-Authenticate")).isEqualTo(expected.header("WWW-Authenticate"));
        }
    }

    @Test
    void guestGets404ForAHiddenModel() {
        assertThat(app.client().get("/site/legacy/view/alice").status()).isEqualTo(200);
        assertThat(app.client().get("/site/legacy/view/alice-draft").status()).isEqualTo(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/app/reports/daily", "/app/reports/later", "/legacy/secret/x"})
    void routeIsCheckedOnce(String path) {
        app.bean(Checks.class).drain();

        assertThat(as("root").get("/site" + path).body()).contains("secret");
        assertThat(app.bean(Checks.class).drain()).containsExactly("viewReports");
    }

    @Test
    void corsPreflightNeedsNoUser() {
        Client browser = app.client().header("Origin", "https://front.example");

        Client.Response preflight =
                browser.header("Access-Control-Request-Method", "GET").send("OPTIONS", "/site/app/reports/daily");

        assertThat(preflight.status()).isEqualTo(200);
        assertThat(preflight.body()).isEmpty();
        assertThat(browser.accept("application/json")
                        .get("/site/app/reports/daily")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void actuatorOnItsOwnPortPassesTheRule() {
        try (TestApp split = site().properties("management.server.port=0", "management.server.address=127.0.0.1")
                .start()) {
            Client management = split.client("local.management.port").accept("application/json");

            assertThat(management
                            .basic("root", Logins.PASSWORD)
                            .get("/actuator/health")
                            .status())
                    .isEqualTo(200);
            assertThat(management
                            .basic("bob", Logins.PASSWORD)
                            .get("/actuator/health")
                            .status())
                    .isEqualTo(403);
            assertThat(management.get("/actuator/health").status()).isEqualTo(401);
        }
    }

    @RestController
    static class Handlers {

        @CrossOrigin
        @RequestMapping({
            "/reports/daily",
            "/reports/daily/",
            "/reports/yearly",
            "/summary",
            "/summary/",
            "/posts",
            "/posts/{post}"
        })
        String secret() {
            return "secret";
        }

        @GetMapping("/reports/later")
        Callable<String> later() {
            return () -> "secret";
        }

        @GetMapping("/forward")
        ModelAndView forward(@RequestParam String to) {
            return new ModelAndView("forward:" + to);
        }

        @Authorize("update")
        @PutMapping("/annotated/{post}")
        String annotated(@PathVariable Post post) {
            return post.author();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Others {

        /** Lets odd paths through, so that only the routes stand in their way. */
        @Bean
        StrictHttpFirewall firewall() {
            StrictHttpFirewall firewall = new StrictHttpFirewall();
            firewall.setAllowUrlEncodedDoubleSlash(true);
            firewall.setAllowSemicolon(true);
            return firewall;
        }

        @Bean
        RouterFunction<ServerResponse> functional() {
            return RouterFunctions.route(
                    request -> request.path().endsWith("/functional"),
                    request -> ServerResponse.ok().body("secret"));
        }

        @Bean
        ServletRegistrationBean<Legacy> legacy() {
            return new ServletRegistrationBean<>(new Legacy(), "/legacy/*");
        }
    }

    static class Legacy extends HttpServlet {

        private static final long serialVersionUID = 1L;

        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response)
                throws ServletException, IOException {
            if (request.getDispatcherType() != DispatcherType.REQUEST || request.getQueryString() == null) {
                response.getOutputStream().print("secret");
            } else if (request.getParameter("forward") != null) {
                request.getRequestDispatcher(request.getParameter("forward")).forward(request, response);
            } else if (request.getParameter("include") != null) {
                request.getRequestDispatcher(request.getParameter("include")).include(request, response);
            } else {
                request.startAsync().dispatch(request.getParameter("async"));
            }
        }
    }
}
