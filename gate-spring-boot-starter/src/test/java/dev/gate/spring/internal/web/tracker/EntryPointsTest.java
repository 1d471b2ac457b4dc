package dev.gate.spring.internal.web.tracker;

import static dev.gate.spring.internal.web.tracker.Tracker.JSON;
import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.internal.web.tracker.Tracker.Issue;
import dev.gate.spring.internal.web.tracker.Tracker.Issues;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.support.TestApp;
import jakarta.validation.Valid;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.annotation.RegisterReflectionForBinding;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.context.event.EventListener;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.Arguments;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.jmx.export.annotation.ManagedOperation;
import org.springframework.messaging.handler.annotation.MessageMapping;
import org.springframework.messaging.handler.annotation.Payload;
import org.springframework.messaging.rsocket.annotation.ConnectMapping;
import org.springframework.messaging.rsocket.service.RSocketExchange;
import org.springframework.stereotype.Controller;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;

/** Ways into the application other than Spring MVC's handlers. */
class EntryPointsTest {

    @Test
    void modelThatTheSenderFillsStopsStartUp() {
        Contexts.with(PostPolicy.class, Filled.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("11 start-up failures", "that the client fills in")
                        .contains("Filled.mutation", "Filled.query", "Filled.several", "Filled.severalInABody")
                        .contains("Filled.message", "Filled.bareMessage", "Filled.operation")
                        .contains("Filled.entity", "Filled.connect", "Filled.exchange", "Filled.actuator"));
    }

    @Test
    void unknownAnnotationMayBeAnEntryPointAndIsAWarning() {
        Contexts.with(PostPolicy.class, Unknown.class, UnknownClass.class)
                .withPropertyValues("gate.strict=true")
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "Unknown.onMethod",
                                "Unknown.onParameter",
                                "Unknown.behindItsClass",
                                "UnknownClass.update")
                        .contains("unknown-entry-point:Command", "unknown-entry-point:Sent")
                        .doesNotContain("withNoModel"));
    }

    @Test
    void oneLineAcceptsAnAnnotationEverywhere() {
        Contexts.with(PostPolicy.class, Unknown.class, UnknownClass.class)
                .withPropertyValues(
                        "gate.strict=true",
                        "gate.accepted-warnings=unknown-entry-point:Command,unknown-entry-point:Sent")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void modelThatTheApplicationSuppliesIsNoWarning() {
        Contexts.with(PostPolicy.class, Supplied.class)
                .withPropertyValues("gate.strict=true")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void graphQlMutationWritesOnlyTheRowThatWasChecked() {
        try (TestApp app = Tracker.with(Mutations.class)
                .properties("spring.graphql.schema.locations=classpath:tracker/")
                .start()) {
            Tracker.reset(app);

            assertThat(mutate(app, "save(id: 2, issue: {id: 2, author: \\\"me\\\"})"))
                    .contains("errors");
            assertThat(mutate(app, "save(id: 1, issue: {id: 2, author: \\\"me\\\"})"))
                    .contains("errors");
            assertThat(mutate(app, "closeAll(ids: [1, 2])")).contains("errors");
            assertThat(app.bean(Issues.class).findById(2L))
                    .map(Issue::getAuthor)
                    .contains("bob");

            assertThat(mutate(app, "closeAll(ids: [1, 3])")).contains("\"closeAll\":2");
            assertThat(mutate(app, "save(id: 1, issue: {id: 1, author: \\\"me\\\"})"))
                    .contains("\"save\":\"me\"");
        }
    }

    private static String mutate(TestApp app, String call) {
        return Tracker.as(app, "alice")
                .send("POST", "/graphql", JSON, "{\"query\": \"mutation { " + call + " }\"}")
                .body();
    }

    @Controller
    static class Mutations {

        private final Issues issues;

        Mutations(Issues issues) {
            this.issues = issues;
        }

        @MutationMapping
        @Authorize(value = "close", model = Issue.class, id = "id")
        String save(@Argument long id, @Argument Issue issue) {
            return issues.save(issue).getAuthor();
        }

        @MutationMapping
        @Authorize(value = "close", model = Issue.class, id = "ids")
        int closeAll(@Argument List<Long> ids) {
            return ids.size();
        }
    }

    static class Filled {

        @MutationMapping
        @Authorize("update")
        void mutation(@Argument Post post) {}

        @QueryMapping
        @Authorize(value = "view", arg = "post")
        void query(@Arguments Post post) {}

        @MutationMapping
        @Authorize("update")
        void several(@Argument List<Post> posts) {}

        @PostMapping
        @Authorize("update")
        void severalInABody(@RequestBody Post[] posts) {}

        @MessageMapping
        @Authorize("update")
        void message(@Payload Post post) {}

        @MessageMapping
        @Authorize("update")
        void bareMessage(Post post) {}

        @EntityMapping
        @Authorize("view")
        void entity(@Argument Post post) {}

        @ConnectMapping
        @Authorize("view")
        void connect(Post post) {}

        @RSocketExchange
        @Authorize("update")
        void exchange(Post post) {}

        @WriteOperation
        @Authorize("update")
        void actuator(Post post) {}

        @ManagedOperation
        @Authorize("update")
        void operation(Post post) {}
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Command {}

    @Retention(RetentionPolicy.RUNTIME)
    @interface Sent {}

    static class Unknown {

        @Command
        @Authorize("update")
        void onMethod(Post post) {}

        @Authorize("update")
        void onParameter(@Sent Post post) {}

        @Command
        @Authorize(value = "update", model = Post.class, arg = "post")
        void behindItsClass(Post post) {}

        @Command
        @Authorize(value = "create", model = Post.class)
        void withNoModel(Post post) {}
    }

    @Command
    static class UnknownClass {

        @Authorize
        void update(Post post) {}
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Authorize("update")
    @interface MayUpdate {}

    @Service
    static class Supplied {

        @SchemaMapping
        @Authorize("view")
        void source(Post post, @Argument String format) {}

        @BatchMapping
        @Authorize("view")
        void sources(List<Post> posts) {}

        @MayUpdate
        @Transactional
        @RegisterReflectionForBinding(Post.class)
        void composed(@Valid Post post) {}

        @EventListener
        @Authorize("view")
        void event(Post post) {}
    }
}
