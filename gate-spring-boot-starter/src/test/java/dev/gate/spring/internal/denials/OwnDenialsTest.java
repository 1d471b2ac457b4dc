package dev.gate.spring.internal.denials;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Decision;
import dev.gate.Denial;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Denials of kinds that the application wrote, and those that come in the middle of a response. */
class OwnDenialsTest {

    private static TestApp app;
    private static Client client;

    @BeforeAll
    static void start() {
        app = TestApp.of(Logins.class, Pages.class, Translated.class)
                .properties("server.error.include-message=always", "spring.web.error.include-message=always")
                .start();
        client = app.client().header("Accept-Language", "en").basic("bob", Logins.PASSWORD);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource({"/allowing, 403", "/allowing-plain, 403", "/undecided, 403", "/checked, 409"})
    void thrownDenialIsARefusalWhateverItsKind(String path, int status) {
        assertThat(client.get(path).status()).isEqualTo(status);
    }

    @Test
    void denialIsNotDescribedByTheHeadersOfTheRefusedFile() {
        Response response = client.get("/download");

        assertThat(response.status()).isEqualTo(404);
        assertThat(response.body()).endsWith("\"There is nothing at this address.\"}");
        assertThat(response.headers().map().toString()).doesNotContain("salaries", "gzip");
        assertThat(client.cookie("seen")).isEqualTo("yes");
        assertThat(response.header("X-Content-Type-Options")).isEqualTo("nosniff");
    }

    @Test
    void reasonOfAnExceptionHandlerIsTranslated() {
        assertThat(client.get("/translated").body()).contains("Closed for today.");
    }

    @RestController
    static class Pages {

        @Bean
        MessageSource messageSource() {
            StaticMessageSource messages = new StaticMessageSource();
            messages.addMessage("closed", Locale.ENGLISH, "Closed for today.");
            return messages;
        }

        @GetMapping("/allowing")
        void allowing() {
            throw new Refusal(Decision.allow());
        }

        @GetMapping("/allowing-plain")
        void allowingPlain() {
            throw new PlainRefusal();
        }

        @GetMapping("/undecided")
        void undecided() {
            throw new Refusal(null);
        }

        @GetMapping("/checked")
        void checked() throws CheckedRefusal {
            throw new CheckedRefusal();
        }

        @GetMapping("/download")
        void download(HttpServletResponse response) {
            response.setHeader("Content-Disposition", "attachment; filename=salaries.csv");
            response.setHeader("ETag", "\"salaries\"");
            response.setHeader("Content-Encoding", "gzip");
            response.addCookie(new Cookie("seen", "yes"));
            response.setContentLength(12);
            throw new GateDeniedException(Decision.denyAsNotFound());
        }
    }

    @RestController
    static class Translated {

        @GetMapping("/translated")
        void translated() {
            throw new GateDeniedException(Decision.deny());
        }

        @ExceptionHandler(GateDeniedException.class)
        @ResponseStatus(code = HttpStatus.LOCKED, reason = "closed")
        void denied() {}
    }

    @SuppressWarnings("serial")
    static class Refusal extends AccessDeniedException implements Denial {

        private final transient Decision decision;

        Refusal(Decision decision) {
            super("Refused.");
            this.decision = decision;
        }

        @Override
        public Decision decision() {
            return decision;
        }
    }

    @SuppressWarnings("serial")
    static class PlainRefusal extends RuntimeException implements Denial {

        @Override
        public Decision decision() {
            return Decision.allow();
        }
    }

    @SuppressWarnings("serial")
    static class CheckedRefusal extends Exception implements Denial {

        @Override
        public Decision decision() {
            return Decision.denyWithStatus(409, "Not now.");
        }
    }
}
