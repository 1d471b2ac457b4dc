package dev.gate.spring.internal.bindings;

import static dev.gate.spring.internal.bindings.NestedPaths.route;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gate.GateBuilder;
import dev.gate.spring.Authorize;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.fixture.Member;
import dev.gate.spring.internal.bindings.Forge.Issue;
import dev.gate.spring.internal.bindings.Forge.Org;
import dev.gate.spring.internal.bindings.Forge.Project;
import dev.gate.spring.internal.bindings.Forge.Release;
import dev.gate.spring.internal.bindings.NestedPaths.ViewIssue;
import dev.gate.spring.support.TestApp;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Each test lists all warnings of one kind, so the handlers that it does not name have none. */
class BindingWarningsTest {

    private static final String PROJECT = "/orgs/{org}/projects/{project}";

    private static String warnings;

    @BeforeAll
    static void start() {
        warnings = catchThrowable(
                        () -> TestApp.of(Forge.class, Forge.Bound.class, Extras.class, Doubtful.class, Sound.class)
                                .withJpa()
                                .properties("gate.strict=true")
                                .properties(route("issue", "/routed/{key}/{issue}", Issue.class))
                                .properties(route("issueId", "/routed-alone/{issueId}", Issue.class))
                                .properties(route("id", PROJECT + "/routed/{id}", Issue.class))
                                .properties(route("number", "/e/*/issues/{number}", Issue.class))
                                .start())
                .getMessage();
    }

    @Test
    void pathWithFurtherVariablesButNoneForTheParent() {
        assertThat(named("missing-parent"))
                .containsExactlyInAnyOrder(
                        "Doubtful.misnamed.Issue",
                        "Doubtful.misnamedById.Issue",
                        "Doubtful.misnamedForARequest.Issue",
                        "Doubtful.misnamedUnderARoute.Issue",
                        "Doubtful.skipping.Issue",
                        "Doubtful.misnamedAbove.Project",
                        "gate.routes.issue.Issue");
        assertThat(warnings)
                .contains("Issue is bound within Project, and the path has {key} but no variable for that parent")
                .contains("Call the parent's variable {project} or {projectId}.");
    }

    @Test
    void childThatIsNotComparedOrNotChecked() {
        assertThat(named("unchecked-model"))
                .containsExactlyInAnyOrder(
                        "Doubtful.bare.issueId",
                        "Doubtful.parentAlone.issue",
                        "Doubtful.collection.issues",
                        "Doubtful.optionalChild.project",
                        "Doubtful.optionalChild.issue",
                        "Doubtful.anotherProject.other",
                        "Doubtful.field.form.project");
        assertThat(warnings).contains("nothing loads the Issue of {issueId}, so Gate does not check that it belongs");
    }

    @Test
    void keyThatMayMeanTwoRows() {
        assertThat(named("ambiguous-id"))
                .containsExactlyInAnyOrder("ModelBinding.Org", "Doubtful.renamed", "Doubtful.numbered");
    }

    private static List<String> named(String kind) {
        return Pattern.compile("(?<=\"" + kind + ":)[^\"]+")
                .matcher(warnings)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    static class Extras implements WebMvcConfigurer, GateCustomizer {

        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addConverter(String.class, Org.class, text -> null);
            registry.addConverter(String.class, Issue.class, text -> null);
        }

        @Override
        public void customize(GateBuilder gate) {
            gate.define("download", Member.class, Release.class, (member, release) -> true);
        }
    }

    record Move(Project project) {}

    @RestController
    static class Doubtful {

        @GetMapping("/a/{key}/issues/{issue}")
        @Authorize("view")
        void misnamed(@PathVariable Issue issue) {}

        @GetMapping("/b/{key}/issues/{id}")
        @Authorize(value = "view", model = Issue.class, id = "id")
        void misnamedById() {}

        @GetMapping("/c/{key}/issues/{issue}")
        void misnamedForARequest(ViewIssue request) {}

        @GetMapping("/d/{key}/projects/{project}/issues/{issue}")
        @Authorize("view")
        void misnamedAbove(@PathVariable Issue issue) {}

        @GetMapping("/e/{key}/issues/{id}")
        void misnamedUnderARoute(@PathVariable long id) {}

        @GetMapping("/orgs/{org}/issues/{issue}")
        @Authorize("view")
        void skipping(@PathVariable Org org, @PathVariable Issue issue) {}

        @GetMapping(PROJECT + "/bare/{issueId}")
        @Authorize("view")
        void bare(@PathVariable Project project, @PathVariable long issueId) {}

        @GetMapping(PROJECT + "/parent-alone/{issue}")
        @Authorize(value = "view", arg = "project")
        void parentAlone(@PathVariable Org org, @PathVariable Project project, @PathVariable Issue issue) {}

        @GetMapping(PROJECT + "/collection")
        @Authorize("view")
        void collection(@PathVariable Project project, @RequestParam List<Issue> issues) {}

        @GetMapping(PROJECT + "/optional")
        void optionalChild(@PathVariable Project project, @RequestParam Optional<Issue> issue) {}

        @GetMapping(PROJECT + "/another/{issue}")
        @Authorize(value = "view", arg = "issue")
        void anotherProject(@PathVariable Issue issue, @RequestParam("project") Project other) {}

        @GetMapping(PROJECT + "/field")
        @Authorize(value = "view", model = Project.class, id = "project")
        void field(Move form) {}

        @GetMapping("/renamed/{project}")
        @Authorize(value = "view", model = Project.class, id = "projectId")
        void renamed(@PathVariable("project") String projectId) {}

        @GetMapping("/releases/{release}")
        @Authorize(value = "download", model = Release.class, id = "release")
        void numbered(@PathVariable int release) {}
    }

    @RestController
    static class Sound {

        @GetMapping(PROJECT + "/issues/{issue}")
        @Authorize("view")
        void show(@PathVariable Org org, @PathVariable Project project, @PathVariable Issue issue) {}

        @GetMapping("/projects/{project}/issues/{issue}")
        @Authorize("view")
        void shallow(@PathVariable Project project, @PathVariable Issue issue) {}

        @GetMapping(PROJECT + "/by-id/{issueId}")
        @Authorize(value = "view", model = Issue.class, id = "issueId")
        void byId(@PathVariable Org org, @PathVariable Project project, @PathVariable String issueId) {}

        @GetMapping(PROJECT + "/compares-itself/{issueId}")
        @Authorize("view")
        @SkipAuthorization
        void comparesItself(@PathVariable Project project, @PathVariable long issueId) {}

        @GetMapping(PROJECT + "/routed/{id}")
        void routed(@PathVariable Org org, @PathVariable Project project, @PathVariable String id) {}

        @GetMapping({"/routed/{key}/{issue}", "/routed-alone/{issueId}"})
        void others() {}
    }
}
