package dev.gate.spring.internal.denials;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.AuthorizationException;
import dev.gate.Decision;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.web.WebProperties;
import org.springframework.boot.json.JsonParserFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.autoconfigure.error.DefaultErrorViewResolver;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorViewResolver;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.annotation.Order;
import org.springframework.http.ResponseEntity;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.util.HtmlUtils;

/** An application with error pages, translations and a catch-all exception handler. */
@ExtendWith(OutputCaptureExtension.class)
class DenialAnswersTest {
    private static TestApp app;
    private static Client api;
    private static Client browser;

    @BeforeAll
    static void start() {
        app = TestApp.of(
                        Denying.class,
                        Denying.Security.class,
                        Pages.class,
                        CatchAll.class,
                        Specific.class,
                        Particular.class)
                .properties("spring.web.resources.static-locations=classpath:/denials/")
                .start();
        api = app.client().accept("application/json").basic("bob", Logins.PASSWORD);
        browser = api.accept("text/html,application/xhtml+xml,*/*;q=0.8");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static Map<String, Object> json(Response response) {
        assertThat(response.header("Content-Type")).startsWith("application/problem+json");
        return JsonParserFactory.getJsonParser().parseMap(response.body());
    }

    @ParameterizedTest
    @CsvSource({
        "/deny/403, 403",
        "/deny/499, 499",
        "/deny/503, 503",
        "/core, 409",
        "/wrapped, 409",
        "/future, 409",
        "/callable, 409"
    })
    void denialKeepsItsStatusBesideACatchAllHandler(String path, int status) {
        Response response = api.get(path);
        assertThat(response.status()).isEqualTo(status);
        assertThat(json(response).get("status")).isEqualTo(status);
        assertThat(json(response).get("detail")).isEqualTo("Own words.");
        assertThat(json(response).get("instance")).isEqualTo(path);
        assertThat(browser.get(path).status()).isEqualTo(status);
    }

    @Test
    void catchAllHandlerStillTakesOtherExceptions() {
        assertThat(api.get("/broken").body()).isEqualTo("caught");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/deny/403", "/deny/409", "/core", "/wrapped", "/future", "/legacy"})
    void guestMeetsTheEntryPoint(String path) {
        assertThat(app.client().accept("application/json").get(path).status()).isEqualTo(401);
        assertThat(app.client().accept("text/html").get(path).redirect()).startsWith("/login");
    }

    @Test
    void preAuthorizesDenialStays403BesideACatchAllHandler() {
        assertThat(api.get("/legacy").status()).isEqualTo(403);
        assertThat(api.basic("root", Logins.PASSWORD).get("/legacy").status()).isEqualTo(200);
    }

    @Test
    void guestGetsThe404PageThoughTheErrorPathNeedsALogin() {
        Response response = app.client().accept("text/html").get("/deny/404");
        assertThat(response.status()).isEqualTo(404);
        assertThat(response.body()).contains("The static page for 404");
    }

    @Test
    void notFoundTellsNeitherTheMessageNorThePath() {
        assertThat(json(api.get("/deny/404")).keySet()).containsExactly("type", "title", "status", "detail");
        assertThat(api.get("/deny/404").body()).doesNotContain("Own words");
    }

    @Test
    void browserGetsThePageForTheStatusElseTheGeneralOne() {
        assertThat(browser.get("/deny/403").body()).isEqualTo("forbidden page: Own words.");
        assertThat(browser.get("/deny/409").body()).isEqualTo("general page: Own words.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nonsense",
                "text/html;q=many",
                "*/html",
                ";;,",
                "image/png",
                "*/*",
                "application/json, text/html",
                "text/html;q=0.1, application/json"
            })
    void malformedOrForeignAcceptHeaderGetsTheDenialAsJson(String accept) {
        Response response = api.accept(accept).get("/deny/403");
        assertThat(response.status()).isEqualTo(403);
        assertThat(json(response).get("detail")).isEqualTo("Own words.");
    }

    @ParameterizedTest
    @CsvSource({"post.locked, de, Gesperrt für alle.", "post.locked, en, Locked.", "post.unknown, de, Own words."})
    void knownCodeGivesTheMessageInTheRequestsLocale(String code, String language, String message) {
        Map<String, Object> problem =
                json(api.header("Accept-Language", language).get("/coded/" + code));
        assertThat(problem.get("detail")).isEqualTo(message);
        assertThat(problem.get("code")).isEqualTo(code);
        assertThat(browser.header("Accept-Language", language)
                        .get("/coded/" + code)
                        .body())
                .isEqualTo("forbidden page: " + message);
    }

    @Test
    void markupQuotesAndLineBreaksStayText(CapturedOutput log) {
        Response response = api.get("/hostile");
        assertThat(json(response).get("detail")).isEqualTo(Denying.HOSTILE);
        assertThat(json(response).get("code")).isEqualTo(Denying.HOSTILE);
        assertThat(response.body()).doesNotContain("<", "\n");
        assertThat(browser.get("/hostile").body())
                .isEqualTo("forbidden page: " + HtmlUtils.htmlEscape(Denying.HOSTILE, "UTF-8"));

        LogFactory.getLog(getClass())
                .warn("Denied", new CompletionException(new GateDeniedException(Decision.deny(Denying.HOSTILE))));
        assertThat(log.getAll()).contains("FORGED LINE").doesNotContain("\nFORGED LINE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/particular/gate", "/particular/core", "/particular/wrapped", "/particular/legacy"})
    void applicationsHandlerForDenialsWinsOverANearerCatchAll(String path) {
        for (Client client : List.of(api, app.client())) {
            Response response = client.get(path);
            assertThat(response.status()).isEqualTo(418);
            assertThat(response.body()).isEqualTo("handled");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Pages {
        @Bean
        MessageSource messageSource() {
            StaticMessageSource messages = new StaticMessageSource();
            messages.addMessage("post.locked", Locale.ENGLISH, "Locked.");
            messages.addMessage("post.locked", Locale.GERMAN, "Gesperrt für alle.");
            return messages;
        }

        /** A resolver of the application's makes Boot's back off, so it hands on the statuses that it has no page for. */
        @Bean
        ErrorViewResolver pages(ApplicationContext context, WebProperties web) {
            ErrorViewResolver boots = new DefaultErrorViewResolver(context, web.getResources());
            return (request, status, model) -> status.value() == 403
                    ? new ModelAndView(page("forbidden"), model)
                    : boots.resolveErrorView(request, status, model);
        }

        @Bean
        View error() {
            return page("general");
        }

        private static View page(String name) {
            return (model, request, response) -> {
                response.setContentType("text/html;charset=UTF-8");
                response.getWriter()
                        .write(name + " page: " + HtmlUtils.htmlEscape((String) model.get("message"), "UTF-8"));
            };
        }
    }

    @RestControllerAdvice
    @Order(1)
    static class CatchAll {
        @ExceptionHandler(Exception.class)
        ResponseEntity<String> any() {
            return ResponseEntity.internalServerError().body("caught");
        }
    }

    @RestControllerAdvice(assignableTypes = Particular.class)
    @Order(2)
    static class Specific {
        @ExceptionHandler
        ResponseEntity<String> denied(AccessDeniedException denied) {
            return ResponseEntity.status(418).body("handled");
        }
    }

    @RestController
    @RequestMapping("/particular")
    static class Particular {
        @GetMapping("/gate")
        void gate() {
            throw new GateDeniedException(Decision.deny());
        }

        @GetMapping("/core")
        void core() {
            throw new AuthorizationException(Decision.deny());
        }

        @GetMapping("/wrapped")
        void wrapped() {
            throw new CompletionException(new GateDeniedException(Decision.deny()));
        }

        @GetMapping("/legacy")
        @PreAuthorize("hasRole('ADMIN')")
        void legacy() {}

        @ExceptionHandler(RuntimeException.class)
        ResponseEntity<String> any() {
            return ResponseEntity.internalServerError().body("caught");
        }
    }
}
