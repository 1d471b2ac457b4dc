package dev.gate.spring.internal.graphql;

import static dev.gate.spring.support.Contexts.assertThatFaultsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.autoconfigure.GateGraphQlAutoConfiguration;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.support.Contexts;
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

class MappingVerifierTest {

    private static ApplicationContextRunner with(Class<?>... beans) {
        return Contexts.with(beans).withConfiguration(AutoConfigurations.of(GateGraphQlAutoConfiguration.class));
    }

    @Test
    void currentUserThatWouldNotGetTheUserStopsStartUp() {
        with(Faulty.class)
                .run(context -> assertThatFaultsOf(context)
                        .contains("5 faults")
                        .contains("Faulty.unknownGuard(..): @CurrentUser(\"staff\") names an unknown guard")
                        .contains("Faulty.batch(..): @CurrentUser cannot be filled in a method with @BatchMapping")
                        .contains("Faulty.entity(..): @CurrentUser cannot be filled in a method with @EntityMapping")
                        .contains("Faulty.sent(..): @CurrentUser stands beside @Argument")
                        .contains("Faulty.principal(..): @CurrentUser stands on a Principal"));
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

    static class Sound {

        @QueryMapping
        void me(@CurrentUser("context") Member member, @CurrentUser Optional<Named> named) {}
    }
}
