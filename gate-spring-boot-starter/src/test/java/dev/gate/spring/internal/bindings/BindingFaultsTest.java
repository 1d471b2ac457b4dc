package dev.gate.spring.internal.bindings;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.internal.bindings.Forge.Issue;
import dev.gate.spring.internal.bindings.Forge.Org;
import dev.gate.spring.internal.bindings.Forge.Project;
import dev.gate.spring.internal.bindings.Forge.Release;
import dev.gate.spring.internal.bindings.Forge.Seat;
import dev.gate.spring.internal.bindings.Forge.Team;
import dev.gate.spring.internal.bindings.Wiki.Page;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.ModelBinding;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

class BindingFaultsTest {

    @Test
    void oneFailureNamesEachBeanAndItsFix() {
        assertThatThrownBy(() -> TestApp.of(Forge.class, Wiki.StoredPages.class, Faulty.class, Handlers.class)
                        .withJpa()
                        .start())
                .hasMessageContainingAll(
                        "16 start-up failures",
                        "\"again\": the bean \"issue\" binds Issue already.\nKeep one binding",
                        "\"subclass\": the bean \"issue\" binds Issue already.",
                        "\"subclass\": the bean \"again\" binds Issue already.",
                        "\"lambdas\": by(..) is not given a method reference to a getter",
                        "\"lambdas\": within(..) is not given a method reference to a getter",
                        "\"unloadable\": Gate has no way to load a Loose.\nAdd a Spring Data repository",
                        "\"converted\": by(Post::author) needs a Spring Data repository for Post.",
                        "\"converted\": Gate has no way to load a Loose.",
                        "\"noFinder\": by(Page::title) cannot look the model up",
                        "\"noFinder\": Gate cannot read the id of a Post.\nAdd a Spring Data repository for it, or a method getId().",
                        "\"computed\": by(Org::getTitle) reads \"title\", which is not a persistent attribute",
                        "\"wrongTypes\": by(Project::isTrashed) gives a Boolean, which a path cannot hold.",
                        "\"wrongTypes\": within(Org.class, Project::getSlug) gives a String, which is neither the parent nor its id.\nName the getter of the Org, or of its id, which is a Long.",
                        "\"idClass\": by(Seat::getName) needs an entity with one id attribute.",
                        "\"circle\": the parents form a circle: Release within Release.",
                        "Handlers.archive(..): @Authorize(\"archive\") is about the innermost model of the path, and"
                                + " matches no rule for Issue.\nAdd the rule for Issue, or say that the Project is meant: arg = \"project\".");
    }

    @Test
    void secondByOrWithinThrows() {
        ModelBinding<Project> binding =
                ModelBinding.of(Project.class).by(Project::getSlug).within(Org.class, Project::getOrgId);

        assertThatIllegalStateException()
                .isThrownBy(() -> binding.by(Project::getId))
                .withMessageContaining("ModelBinding.of(Project.class) calls by(..) twice");
        assertThatIllegalStateException()
                .isThrownBy(() -> binding.within(Org.class, Project::getOrgId))
                .withMessageContaining("calls within(..) twice");
    }

    public record Loose(String slug) {}

    static class Bug extends Issue {}

    static class Faulty {

        @Bean
        ModelBinding<Issue> issue() {
            return ModelBinding.of(Issue.class).within(Project.class, Issue::getProject);
        }

        @Bean
        ModelBinding<Issue> again() {
            return ModelBinding.of(Issue.class);
        }

        @Bean
        ModelBinding<Bug> subclass() {
            return ModelBinding.of(Bug.class);
        }

        @Bean
        ModelBinding<Team> lambdas() {
            return ModelBinding.of(Team.class).by(team -> team.slug).within(Org.class, team -> 1L);
        }

        @Bean
        ModelBinding<Loose> unloadable() {
            return ModelBinding.of(Loose.class).by(Loose::slug);
        }

        @Bean
        ModelBinding<Post> converted() {
            return ModelBinding.of(Post.class).by(Post::author).within(Loose.class, Post::author);
        }

        @Bean
        ModelBinding<Page> noFinder() {
            return ModelBinding.of(Page.class).by(Page::title).within(Post.class, Page::slug);
        }

        @Bean
        ModelBinding<Org> computed() {
            return ModelBinding.of(Org.class).by(Org::getTitle);
        }

        @Bean
        ModelBinding<Project> wrongTypes() {
            return ModelBinding.of(Project.class).by(Project::isTrashed).within(Org.class, Project::getSlug);
        }

        @Bean
        ModelBinding<Seat> idClass() {
            return ModelBinding.of(Seat.class).by(Seat::getName);
        }

        @Bean
        ModelBinding<Release> circle() {
            return ModelBinding.of(Release.class).within(Release.class, Release::getPreviousId);
        }
    }

    @RestController
    static class Handlers {

        @GetMapping("/orgs/{org}/projects/{project}/issues/{issue}")
        @Authorize("archive")
        void archive(@PathVariable Org org, @PathVariable Project project, @PathVariable Issue issue) {}
    }
}
