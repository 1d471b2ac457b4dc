package dev.gate.spring.internal.denials;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.fixture.Logins;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.servlet.config.annotation.ProblemDetailsConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** An application with no error pages, where Spring renders every unhandled exception as a problem. */
class UnhandledDenialsTest {
    private static TestApp app;
    private static Client api;

    @BeforeAll
    static void start() {
        app = TestApp.of(Denying.class, Denying.Security.class, Problems.class)
                .properties("spring.mvc.problemdetails.enabled=true")
                .start();
        api = app.client().accept("application/json").basic("bob", Logins.PASSWORD);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void springRendersOtherExceptionsAsProblems() {
        Response response = api.get("/broken");
        assertThat(response.status()).isEqualTo(500);
        assertThat(response.header("Content-Type")).startsWith("application/problem+json");
    }

    @ParameterizedTest
    @CsvSource({"/legacy, 403", "/deny/403, 403", "/wrapped, 409"})
    void denialKeepsItsStatusAndAGuestMeetsTheEntryPoint(String path, int status) {
        assertThat(api.get(path).status()).isEqualTo(status);
        assertThat(app.client().accept("application/json").get(path).status()).isEqualTo(401);
    }

    @Test
    void builtInPageEscapesTheMessage() {
        Response page = api.accept("text/html").get("/hostile");
        assertThat(page.status()).isEqualTo(403);
        assertThat(page.body())
                .contains("&lt;script&gt;alert(&quot;it&#39;s&quot;)", "é")
                .doesNotContain("<script>");
    }

    static class Problems implements WebMvcConfigurer {
        @Override
        public void configureProblemDetails(ProblemDetailsConfigurer problems) {
            problems.renderUnhandledExceptions(true);
        }
    }
}
