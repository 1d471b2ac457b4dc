package dev.gate.spring.internal.web.tracker;

import static dev.gate.spring.internal.web.tracker.Tracker.JSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.gate.Decision;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.http.HttpEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The declared type of a parameter is no FormRequest, but the object that it gets is one. */
class BoundFormRequestsTest {

    private static final String PURGE = "{\"type\":\"purge\",\"reason\":\"spam\"}";
    private static final String PING = "{\"type\":\"ping\"}";
    private static final AtomicInteger CHECKS = new AtomicInteger();

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.of(Logins.class, Commands.class, Forms.class).start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static int send(String user, String path, String body) {
        return Tracker.as(app, user).send("POST", path, JSON, body).status();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/one      | %s",
                "/optional | %s",
                "/entity   | %s",
                "/list     | [{\"type\":\"ping\"}, %s]",
                "/map      | {\"a\": [%s]}"
            })
    void boundObjectDecidesOnce(String path, String body) {
        assertThat(send("alice", path, body.formatted(PING))).isEqualTo(200);
        assertThat(send("alice", path, body.formatted(PURGE))).isEqualTo(403);

        CHECKS.set(0);
        assertThat(send("root", path, body.formatted(PURGE))).isEqualTo(200);
        assertThat(CHECKS).hasValue(1);
    }

    @Test
    void strangerWithInvalidBodyGets403NotFieldErrors() {
        assertThat(send("alice", "/one", PURGE.replace("spam", ""))).isEqualTo(403);
        assertThat(send("root", "/one", PURGE.replace("spam", ""))).isEqualTo(400);
    }

    @Test
    void formThatAModelAttributeMethodSuppliesDecides() {
        assertThat(send("alice", "/form", "")).isEqualTo(403);
        assertThat(send("root", "/form", "")).isEqualTo(200);
    }

    @Test
    void oneInAFieldOfTheBodyIsAWarning() {
        assertThatThrownBy(() -> TestApp.of(Logins.class, Nested.class)
                        .properties("gate.strict=true")
                        .start())
                .hasMessageContainingAll("Batch.purges", "nested-form-request:Nested.batch");
    }

    @Test
    void oneThatAnotherTransportFillsStopsStartUp() {
        assertThatThrownBy(() -> TestApp.of(Logins.class, Mutations.class).start())
                .hasMessageContainingAll("Mutations.purge", "Spring MVC");
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Ping.class, name = "ping"),
        @JsonSubTypes.Type(value = Purge.class, name = "purge")
    })
    interface Command {}

    record Ping() implements Command {}

    record Purge(@NotBlank String reason) implements Command, FormRequest {

        @Override
        public Decision authorize(Context request) {
            CHECKS.incrementAndGet();
            return Decision.of(request.user(Member.class).map(Member::admin).orElse(false));
        }
    }

    record Batch(String name, List<Purge> purges) {}

    @RestController
    static class Commands {

        @PostMapping("/one")
        void one(@Valid @RequestBody Command command) {}

        @PostMapping("/optional")
        void optional(@Valid @RequestBody Optional<Command> command) {}

        @PostMapping("/entity")
        void entity(HttpEntity<Command> command) {}

        @PostMapping("/list")
        void list(@RequestBody List<Command> commands) {}

        @PostMapping("/map")
        void map(@RequestBody Map<String, Command[]> commands) {}
    }

    @RestController
    static class Forms {

        @ModelAttribute("command")
        Command command() {
            return new Purge("spam");
        }

        @PostMapping("/form")
        void form(@ModelAttribute("command") Command command) {}
    }

    @RestController
    static class Nested {

        @PostMapping("/batch")
        void batch(@RequestBody Batch batch) {}
    }

    @Controller
    static class Mutations {

        @MutationMapping
        void purge(@Argument Purge purge) {}
    }
}
