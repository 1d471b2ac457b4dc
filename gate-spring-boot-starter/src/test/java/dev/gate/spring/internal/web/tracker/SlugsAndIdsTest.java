package dev.gate.spring.internal.web.tracker;

import static dev.gate.spring.internal.web.tracker.Tracker.JSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.internal.web.tracker.Tracker.Issue;
import dev.gate.spring.internal.web.tracker.Tracker.Issues;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/** Alice's row with the id 5 has the slug "2", which is the id of Bob's. */
class SlugsAndIdsTest {

    private static final String[] ROUTE = {
        "gate.routes.issue.path=/issues/{issueId}/**",
        "gate.routes.issue.ability=close",
        "gate.routes.issue.id=issueId",
        "gate.routes.issue.model=" + Issue.class.getName()
    };

    private static TestApp app;
    private static Client alice;

    @BeforeAll
    static void start() {
        app = Tracker.with(BySlug.class, Handlers.class, WithAttribute.class)
                .properties(ROUTE)
                .properties("gate.strict=true")
                .start();
        Tracker.reset(app);
        alice = Tracker.as(app, "alice");
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static Client.Response post(String path) {
        return alice.send("POST", path, JSON, "{}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/issues/%s/close", "/issues/%s/renamed", "/annotated/%s", "/request/%s", "/attribute/%s"})
    void keyThatTheHandlerTakesAsANumberIsTheId(String path) {
        assertThat(post(path.formatted(2)).status()).isEqualTo(403);
        assertThat(post(path.formatted(1)).body()).isEqualTo("1");
        assertThat(post(path.formatted("one")).status()).isIn(400, 404);
    }

    @Test
    void keyThatTheHandlerTakesAsTheModelIsTheSlug() {
        assertThat(post("/issues/2/comments/2").body()).isEqualTo("5");
        assertThat(post("/issues/two/comments/1").status()).isEqualTo(403);
    }

    @Test
    void idThatIsTakenAsTextCouldBeEitherAndIsAWarning() {
        assertThatThrownBy(() -> Tracker.with(BySlug.class, AsText.class)
                        .properties(ROUTE)
                        .properties("gate.strict=true")
                        .start())
                .hasMessageContainingAll("ambiguous-id:AsText.annotated", "ambiguous-id:gate.routes.issue")
                .hasMessageContainingAll("ambiguous-id:AsText.inARecord", "ambiguous-id:AsText.inAMap")
                .hasMessageNotContainingAny("AsText.bySlug", "AsText.numberInARecord", "AsText.slugInARecord");
    }

    @Test
    void idThatTheHandlerReadsOutOfSightIsAWarning() {
        assertThatThrownBy(() -> Tracker.with(BySlug.class, OutOfSight.class)
                        .properties(ROUTE)
                        .properties("gate.strict=true")
                        .start())
                .hasMessageContainingAll(
                        "ambiguous-id:OutOfSight.form", "ambiguous-id:OutOfSight.map", "ambiguous-id:gate.routes.issue")
                .hasMessageNotContaining("OutOfSight.checked");
    }

    @Test
    void routeTakesANumberToTheConverterForNumbersWhereThereIsNoRepository() {
        try (TestApp plain = TestApp.of(Logins.class, PostPolicy.class, Unstored.class)
                .properties(
                        "gate.routes.post.path=/posts/{postId}",
                        "gate.routes.post.ability=update",
                        "gate.routes.post.id=postId",
                        "gate.routes.post.model=" + Post.class.getName())
                .start()) {
            Client client = Tracker.as(plain, "alice");

            assertThat(client.send("POST", "/posts/2", JSON, "{}").status()).isEqualTo(403);
            assertThat(client.send("POST", "/posts/1", JSON, "{}").status()).isEqualTo(200);
        }
    }

    @RestController
    static class Unstored implements WebMvcConfigurer {

        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addConverter(String.class, Post.class, slug -> slug.equals("2") ? Post.BY_ALICE : null);
            registry.addConverter(Long.class, Post.class, id -> id == 1 ? Post.BY_ALICE : Post.BY_BOB);
        }

        @PostMapping("/posts/{postId}")
        void update(@PathVariable long postId) {}
    }

    @Test
    void functionalRouteBesideTheHandlersIsAWarning() {
        assertThatThrownBy(() -> Tracker.with(BySlug.class, Handlers.class, Functions.class)
                        .properties(ROUTE)
                        .properties("gate.strict=true")
                        .start())
                .hasMessageContaining("ambiguous-id:gate.routes.issue");
    }

    static class Functions {

        @Bean
        RouterFunction<ServerResponse> export() {
            return RouterFunctions.route()
                    .GET(
                            "/issues/{issueId}/export",
                            request -> ServerResponse.ok().build())
                    .build();
        }
    }

    record Closing(long issueId) {}

    @RestController
    static class OutOfSight {

        @PostMapping("/form/{issueId}")
        @Authorize(value = "close", model = Issue.class, id = "issueId")
        void form(Closing closing) {}

        @PostMapping("/map/{issueId}")
        @Authorize(value = "close", model = Issue.class, id = "issueId")
        void map(@PathVariable Map<String, String> variables) {}

        @PostMapping("/checked/{issueId}")
        @Authorize(value = "close", model = Issue.class, id = "issueId")
        void checked(Issue issue) {}

        @PostMapping("/issues/{issueId}/close")
        void routed(Closing closing) {}
    }

    record BySlug(Issues issues) implements Converter<String, Issue> {

        @Override
        public Issue convert(String slug) {
            return issues.findBySlug(slug).orElse(null);
        }
    }

    record Close() implements FormRequest {

        @Override
        public Decision authorize(Context request) {
            return request.gate().inspect("close", request.route("issueId", Issue.class));
        }
    }

    @RestController
    static class Handlers {

        @PostMapping("/issues/{issueId}/close")
        long close(@PathVariable long issueId) {
            return issueId;
        }

        @PostMapping("/issues/{key}/renamed")
        int renamed(@PathVariable("key") Integer number) {
            return number;
        }

        @PostMapping("/issues/{issue}/comments/{issueId}")
        long comment(@PathVariable Issue issue, @PathVariable long issueId) {
            return issue.getId();
        }

        @PostMapping("/annotated/{issueId}")
        @Authorize(value = "close", model = Issue.class, id = "issueId")
        long annotated(@PathVariable long issueId) {
            return issueId;
        }

        @PostMapping("/request/{issueId}")
        long request(@PathVariable long issueId, @RequestBody Close close) {
            return issueId;
        }
    }

    @RestController
    static class WithAttribute {

        @ModelAttribute("number")
        String number(@PathVariable long issueId) {
            return String.valueOf(issueId);
        }

        @PostMapping("/attribute/{issueId}")
        @Authorize(value = "close", model = Issue.class, id = "issueId")
        String close(@ModelAttribute("number") String number) {
            return number;
        }
    }

    @RestController
    static class AsText {

        @PostMapping("/annotated/{id}")
        @Authorize(value = "close", model = Issue.class, id = "id")
        void annotated(@PathVariable String id) {}

        @PostMapping("/slugs/{slug}")
        @Authorize(value = "close", model = Issue.class, id = "slug")
        void bySlug(@PathVariable String slug) {}

        record Keys(String id, long issueId, String slug) {}

        @Authorize(value = "close", model = Issue.class, id = "keys.id")
        void inARecord(Keys keys) {}

        @Authorize(value = "close", model = Issue.class, id = "keys.issueId")
        void numberInARecord(Keys keys) {}

        @Authorize(value = "close", model = Issue.class, id = "keys.slug")
        void slugInARecord(Keys keys) {}

        @Authorize(value = "close", model = Issue.class, id = "keys.id")
        void inAMap(Map<String, Object> keys) {}

        @PostMapping("/issues/{issueId}/close")
        void routed(@PathVariable String issueId) {}
    }
}
