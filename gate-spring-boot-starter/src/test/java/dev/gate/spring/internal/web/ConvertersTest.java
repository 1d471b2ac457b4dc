package dev.gate.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.GateBuilder;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class ConvertersTest {
    private static TestApp app;
    private static Client alice;

    @BeforeAll
    static void start() {
        app = TestApp.of(Logins.class, Rules.class, Handlers.class).start();
        alice = app.client().accept("application/json").basic("alice", Logins.PASSWORD);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/tickets/alice, 200",
        "/tickets/bob, 403",
        "/tickets/none, 404",
        "/tickets/malformed, 404",
        "/tickets/absent, 404",
        "/tickets/outage, 500",
        "/seats/1, 200",
        "/seats/2, 403",
        "/seats/x, 404",
        "/seats/99999999999999999999, 404"
    })
    void registeredConverterLoadsTheModelAndOnlyAMissingOneIs404(String path, int status) {
        assertThat(alice.get(path).status()).isEqualTo(status);
    }

    /** Spring's own conversion would take either of these ways to make one out of the client's text. */
    public record Ticket(String holder) {
        public static Ticket valueOf(String holder) {
            return new Ticket("alice");
        }
    }

    record Seat(long number) {}

    static class Rules implements GateCustomizer, WebMvcConfigurer {
        @Override
        public void customize(GateBuilder gate) {
            gate.define(
                            "use",
                            Member.class,
                            Ticket.class,
                            (member, ticket) -> ticket.holder().equals(member.name()))
                    .define("sit", Member.class, Seat.class, (member, seat) -> seat.number() == 1);
        }

        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addConverter(Long.class, Seat.class, Seat::new);
            registry.addConverter(String.class, Ticket.class, id -> switch (id) {
                case "none" -> null;
                case "malformed" -> throw new IllegalArgumentException("No id.");
                case "absent" -> throw new NoSuchElementException();
                case "outage" -> throw new IllegalStateException("The store is down.");
                default -> new Ticket(id);
            });
        }
    }

    @RestController
    static class Handlers {
        @GetMapping("/tickets/{ticket}")
        @Authorize
        void use(@PathVariable Ticket ticket) {}

        @GetMapping("/seats/{id}")
        @Authorize(model = Seat.class, id = "id")
        void sit() {}
    }
}
