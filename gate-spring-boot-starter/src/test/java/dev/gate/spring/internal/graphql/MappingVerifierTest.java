package dev.gate.spring.internal.graphql;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.autoconfigure.GateGraphQlAutoConfiguration;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.support.Contexts;
import dev.gate.spring.web.FormRequest;
import java.security.Principal;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;

class MappingVerifierTest {

    private static ApplicationContextRunner with(Class<?>... beans) {
        return Contexts.with(beans).withConfiguration(AutoConfigurations.of(GateGraphQlAutoConfiguration.class));
    }

    @Test
    void currentUserThatWouldNotGetTheUserStopsStartUp() {
        with(Faulty.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("5 start-up failures")
                        .contains("Faulty.unknownGuard(..): @CurrentUser(\"staff\") names an unknown guard")
                        .contains("Faulty.batch(..): @CurrentUser cannot be filled in a method with @BatchMapping")
                        .contains("Faulty.entity(..): @CurrentUser cannot be filled in a method with @EntityMapping")
                        .contains("Faulty.sent(..): @CurrentUser is on the same parameter as @Argument")
                        .contains("Faulty.principal(..): @CurrentUser is on a Principal"));
    }

    @Test
    void declarationInsideAnArgumentStopsStartUp() {
        with(Nesting.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains(
                                "Nesting.list(..): \"drafts\" holds a FormRequest",
                                "Nesting.field(..): \"envelope\" holds a FormRequest")
                        .contains("WithUser", "@CurrentUser is filled only")
                        .contains("Checked: @Authorize and @AuthorizeResource work only on beans")
                        .doesNotContain("Nesting.source"));
    }

    @Test
    void mappingIsNoFaultInAContextThatServesNoGraphQl() {
        with(Sound.class).run(context -> assertThat(context).hasNotFailed());
        Contexts.with(Sound.class).run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void nothingIsAddedWithoutTheLibrary() {
        with().run(context -> assertThat(context).hasSingleBean(DenialErrors.class));
        with().withClassLoader(new FilteredClassLoader("org.springframework.graphql", "graphql"))
                .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(DenialErrors.class));
    }

    abstract static class Named implements Principal {}

    static class Faulty {

        @QueryMapping
        void unknownGuard(@CurrentUser("staff") Member member) {}

        @BatchMapping
        void batch(List<Post> posts, @CurrentUser Member member) {}

        @EntityMapping
        void entity(@CurrentUser Member member) {}

        @QueryMapping
        void sent(@CurrentUser @Argument Member member) {}

        @QueryMapping
        void principal(@CurrentUser Named user) {}
    }

    interface Draft extends FormRequest {}

    record Envelope(Draft draft) {}

    record WithUser(@CurrentUser Member member) {}

    @Authorize("update")
    record Checked(Long id) {}

    static class Nesting {
        @QueryMapping
        void list(@Argument List<Draft> drafts) {}

        @QueryMapping
        void field(@Argument Envelope envelope) {}

        @SchemaMapping
        void source(Envelope envelope) {}

        @QueryMapping
        void annotated(@Argument WithUser user, @Argument Checked checked) {}
    }

    static class Sound {

        @QueryMapping
        void me(@CurrentUser("context") Member member, @CurrentUser Optional<Named> named) {}
    }
}
