package dev.gate.spring.internal.web.tracker;

import static dev.gate.spring.internal.web.tracker.Tracker.JSON;
import static dev.gate.spring.support.Contexts.assertDenied;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.internal.web.tracker.Tracker.Issue;
import dev.gate.spring.internal.web.tracker.Tracker.Issues;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import java.util.List;
import java.util.Optional;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.messaging.rsocket.service.RSocketExchange;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A model that the client fills, in a place where it looks like an id or like a stored one. */
class DisguisedModelsTest {

    @Test
    void objectThatBecomesTheModelIsNoId() {
        Contexts.with(PostPolicy.class, ById.class, FromDraft.class, AsIds.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("5 start-up failures", "which the client fills in")
                        .contains("AsIds.mapped(", "AsIds.severalMapped(", "AsIds.mutation(")
                        .contains("AsIds.optional(", "AsIds.optionalList("));
    }

    @Test
    void objectThatBecomesAnIdMayComeFromTheBody() {
        try (TestApp app = Tracker.with(ToId.class, Keys.class).start()) {
            Tracker.reset(app);

            assertThat(Tracker.as(app, "alice")
                            .send("POST", "/close", JSON, "{\"number\": 1}")
                            .status())
                    .isEqualTo(200);
            assertThat(Tracker.as(app, "alice")
                            .send("POST", "/close", JSON, "{\"number\": 2}")
                            .status())
                    .isEqualTo(403);
        }
    }

    @Test
    void handlerThatASenderCallsTooMustNotTakeItsModelFromThem() {
        assertThatThrownBy(() -> Tracker.with(TwoWaysIn.class).start().close())
                .hasStackTraceContaining("3 start-up failures")
                .hasStackTraceContaining("TwoWaysIn.message(")
                .hasStackTraceContaining("TwoWaysIn.mutation(")
                .hasStackTraceContaining("TwoWaysIn.form(");
    }

    @Test
    void handlerThatIsAMutationTooWritesOnlyTheCheckedRowEitherWay() {
        try (TestApp app = Tracker.with(Saving.class)
                .properties("spring.graphql.schema.locations=classpath:tracker/")
                .start()) {
            Tracker.reset(app);

            String query = "{\"query\": \"mutation { save(id: 1, issue: {id: 2, author: \\\"me\\\"}) }\"}";
            assertThat(Tracker.as(app, "alice")
                            .send("POST", "/graphql", JSON, query)
                            .body())
                    .contains("errors");
            assertThat(Tracker.as(app, "alice")
                            .send("PUT", "/issues/1", JSON, "{\"id\": 2}")
                            .status())
                    .isEqualTo(404);
            assertThat(app.bean(Issues.class).findById(2L))
                    .map(Issue::getAuthor)
                    .contains("bob");
            assertThat(Tracker.as(app, "alice")
                            .send("PUT", "/issues/1", JSON, "{\"id\": 1}")
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void listenerOfARequestObjectThatAHandlerQueuedIsOnlyAWarning() {
        Tracker.with(Listener.class).start().close();

        assertThatThrownBy(() -> Tracker.with(Listener.class)
                        .properties("gate.strict=true")
                        .start()
                        .close())
                .hasStackTraceContaining("remote-form-request:Listener.close");
    }

    @Test
    void clientOfAnotherServiceGetsItsArgumentsFromTheApplication() {
        try (TestApp app =
                Tracker.with(Stubs.class).properties("gate.strict=true").start()) {
            assertDenied(() -> app.bean(Remote.class).close(new Issue()));
        }
    }

    static class Listener {
        @MessageMapping
        void close(Closing form) {}
    }

    public interface Remote {
        @RSocketExchange
        @Authorize
        void close(Issue issue);

        @RSocketExchange
        void send(Closing form);
    }

    static class Stubs {
        @Bean
        Remote remote() {
            return ProxyFactory.getProxy(Remote.class, (MethodInterceptor) call -> null);
        }
    }

    record Draft(String author) {}

    static class ById implements Converter<String, Post> {
        @Override
        public Post convert(String id) {
            return Post.BY_BOB;
        }
    }

    static class FromDraft implements Converter<Draft, Post> {
        @Override
        public Post convert(Draft draft) {
            return new Post(draft.author(), true);
        }
    }

    static class AsIds {

        @PutMapping
        @Authorize(value = "update", model = Post.class, id = "draft")
        void mapped(@RequestBody Draft draft) {}

        @PutMapping
        @Authorize(value = "update", model = Post.class, id = "drafts")
        void severalMapped(@RequestBody List<Draft> drafts) {}

        @MutationMapping
        @Authorize(value = "update", model = Post.class, id = "draft")
        void mutation(@Argument Draft draft) {}

        @PutMapping
        @Authorize(value = "update", model = Post.class, id = "post")
        void optional(@RequestBody Optional<Post> post) {}

        @MutationMapping
        @Authorize(value = "update", model = Post.class, id = "posts")
        void optionalList(@Argument Optional<List<Post>> posts) {}
    }

    record Key(long number) {}

    static class ToId implements Converter<Key, Long> {
        @Override
        public Long convert(Key key) {
            return key.number();
        }
    }

    @RestController
    static class Keys {

        @PostMapping("/close")
        @Authorize(value = "close", model = Issue.class, id = "key")
        void close(@RequestBody Key key) {}
    }

    record Closing(String reason) implements FormRequest {
        @Override
        public Decision authorize(FormRequest.Context request) {
            return Decision.deny();
        }
    }

    @RestController
    static class TwoWaysIn {

        @PostMapping("/a/{issue}")
        @MessageMapping("/a")
        @Authorize("close")
        void message(@PathVariable Issue issue) {}

        @PostMapping("/b")
        @MutationMapping
        @Authorize("close")
        void mutation(@RequestParam @Argument Issue issue) {}

        @PostMapping("/c")
        @MessageMapping("/c")
        void form(@RequestBody Closing form) {}
    }

    @RestController
    static class Saving {

        private final Issues issues;

        Saving(Issues issues) {
            this.issues = issues;
        }

        @PutMapping("/issues/{id}")
        @MutationMapping
        @Authorize(value = "close", model = Issue.class, id = "id")
        String save(@PathVariable @Argument long id, @RequestBody @Argument Issue issue) {
            return issues.save(issue).getAuthor();
        }
    }
}
