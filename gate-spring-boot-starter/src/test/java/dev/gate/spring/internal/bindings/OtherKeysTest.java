package dev.gate.spring.internal.bindings;

import static dev.gate.spring.internal.bindings.Wiki.BLUE;
import static dev.gate.spring.internal.bindings.Wiki.RED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.internal.bindings.Forge.Issue;
import dev.gate.spring.internal.bindings.Forge.Org;
import dev.gate.spring.internal.bindings.Forge.Project;
import dev.gate.spring.internal.bindings.Forge.Team;
import dev.gate.spring.internal.bindings.Wiki.Page;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.ModelBinding;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.format.FormatterRegistry;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Keys that are UUIDs, models that are no entities, and converters beside a binding. */
class OtherKeysTest {

    private static final String ACME = "00000000-0000-4000-8000-000000000001";
    private static final String UMBRELLA = "00000000-0000-4000-8000-000000000002";

    private static TestApp app;
    private static Client alice;

    @BeforeAll
    static void start() {
        app = TestApp.of(
                        Forge.class,
                        Wiki.StoredPages.class,
                        Bound.class,
                        Converters.class,
                        Handlers.class,
                        Advised.class,
                        Advice.class)
                .withJpa()
                .properties("spring.jpa.hibernate.ddl-auto=create-drop")
                .start();
        alice = app.client().accept("application/json").basic("alice", Logins.PASSWORD);
        JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
        jdbc.update("insert into org (id, public_id, owner) values (1, ?, 'alice'), (2, ?, 'bob')", ACME, UMBRELLA);
        // One team has the other's primary key as its slug.
        jdbc.update("insert into team (id, slug) values (?, 'red'), (?, ?)", RED, BLUE, RED.toString());
        jdbc.execute("""
                insert into project (id, org_id, slug, owner, trashed) values
                    (10, 1, 'site', 'alice', false), (11, 1, 'app', 'alice', false), (20, 2, 'lab', 'alice', false);
                insert into issue (id, project_id, owner) values (100, 10, 'alice'), (110, 11, 'alice');
                """);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void slugMayBeAUuid() {
        for (String way : new String[] {"/orgs/", "/public/"}) {
            assertThat(alice.get(way + ACME).body()).isEqualTo("1");
            assertThat(alice.get(way + UMBRELLA).status()).isEqualTo(403);
            assertNotFound(way + 1, way + RED, way + "acme");
        }
    }

    @Test
    void keyThatIsTakenAsAUuidIsThePrimaryKey() {
        assertThat(alice.get("/teams/" + RED + "/pages/home").body()).isEqualTo("2");
        for (String way : new String[] {"/as-uuid/", "/named-id/"}) {
            assertThat(alice.get(way + RED + "/home").body()).isEqualTo("1");
            assertNotFound(way + RED + "/plans");
        }
        assertNotFound("/teams/" + BLUE + "/pages/home", "/named-id/red/home");
    }

    @Test
    void classThatIsNoEntityIsSearchedThroughItsFinder() {
        assertThat(alice.get("/teams/red/pages/home").body()).isEqualTo("1");
        assertNotFound(
                "/teams/red/pages/plans", "/teams/red/pages/twin", "/teams/red/pages/HOME", "/teams/red/pages/1");
    }

    @Test
    void converterIsNotAskedBesideBy() {
        assertThat(alice.get("/orgs/" + ACME + "/projects/site").body()).isEqualTo("10");
        assertNotFound("/orgs/" + ACME + "/projects/no-10");
    }

    @Test
    void converterFindsAModelWithoutByAndItsParentIsCompared() {
        assertThat(alice.get("/projects/site/issues/no-100").body()).isEqualTo("100");
        assertNotFound("/projects/site/issues/no-110", "/projects/site/issues/100");
    }

    @Test
    void keyThatIsNamedLikeAnIdPassesTheConverterBy() {
        assertThat(alice.get("/projects/site/by-id/100").body()).isEqualTo("100");
        assertNotFound("/projects/site/by-id/no-100", "/projects/site/by-id/110");
    }

    @Test
    void parameterIsReadByItsNameAsAVariableIs() {
        assertThat(alice.get("/query?project=site&projectId=11").body()).isEqualTo("21");
        assertNotFound("/query?project=10&projectId=11", "/query?project=site&projectId=app");
    }

    @Test
    void fieldOfAFormIsFilledBySpring() {
        assertThat(alice.get("/form/site?issue=no-110").body()).isEqualTo("110");
    }

    @Test
    void modelAttributeMethodOfAnAdviceLoadsTheSameWay() {
        assertThat(alice.get("/advised/" + ACME + "/site").body()).isEqualTo("10");
        assertNotFound("/advised/" + ACME + "/lab", "/advised/" + ACME + "/no-20");
    }

    private static void assertNotFound(String... paths) {
        for (String path : paths) {
            assertThat(alice.get(path).status()).as(path).isEqualTo(404);
        }
    }

    static class Bound {

        @Bean
        ModelBinding<Org> orgBinding() {
            return ModelBinding.of(Org.class).by(Org::getPublicId);
        }

        @Bean
        ModelBinding<Project> projectBinding() {
            return ModelBinding.of(Project.class).by(Project::getSlug).within(Org.class, Project::getOrgId);
        }

        @Bean
        ModelBinding<Issue> issueBinding() {
            return ModelBinding.of(Issue.class).within(Project.class, Issue::getProject);
        }

        @Bean
        ModelBinding<Team> teamBinding() {
            return ModelBinding.of(Team.class).by(Team::getSlug);
        }

        @Bean
        ModelBinding<Page> pageBinding() {
            return ModelBinding.of(Page.class).by(Page::slug).within(Team.class, Page::teamId);
        }
    }

    /** They read {@code no-7} as the row with the id 7. */
    record Converters(ObjectProvider<Forge.Projects> projects, ObjectProvider<Forge.Issues> issues)
            implements WebMvcConfigurer {

        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addConverter(
                    String.class,
                    Project.class,
                    text -> projects.getObject().findById(idIn(text)).orElse(null));
            registry.addConverter(
                    String.class,
                    Issue.class,
                    text -> issues.getObject().findById(idIn(text)).orElse(null));
        }

        private static long idIn(String text) {
            return text.startsWith("no-") ? Long.parseLong(text.substring(3)) : 0;
        }
    }

    record Pick(Issue issue) {}

    @RestController
    static class Handlers {

        @GetMapping("/orgs/{org}")
        @Authorize("view")
        long org(@PathVariable Org org) {
            return org.id;
        }

        @GetMapping("/public/{publicId}")
        @Authorize("view")
        long byAttribute(@PathVariable("publicId") Org org) {
            return org.id;
        }

        @GetMapping("/orgs/{org}/projects/{project}")
        @Authorize("view")
        long project(@PathVariable Project project) {
            return project.id;
        }

        @GetMapping("/projects/{project}/issues/{issue}")
        @Authorize("view")
        long issue(@PathVariable Issue issue) {
            return issue.id;
        }

        @GetMapping("/projects/{project}/by-id/{issueId}")
        @Authorize("view")
        long issueById(@PathVariable("issueId") Issue issue) {
            return issue.id;
        }

        @GetMapping("/query")
        long sum(@RequestParam Project project, @RequestParam("projectId") Project other) {
            return project.id + other.id;
        }

        @GetMapping("/form/{project}")
        long form(Pick pick) {
            return pick.issue().id;
        }

        @GetMapping({"/teams/{team}/pages/{page}", "/named-id/{teamId}/{page}"})
        long page(@PathVariable Page page) {
            return page.id();
        }

        @GetMapping("/as-uuid/{team}/{page}")
        long underAUuid(@PathVariable UUID team, @PathVariable Page page) {
            return page.id();
        }
    }

    @ControllerAdvice(assignableTypes = Advised.class)
    static class Advice {

        @ModelAttribute("current")
        Project current(@PathVariable Project project) {
            return project;
        }
    }

    @RestController
    static class Advised {

        @GetMapping("/advised/{org}/{project}")
        long show(@ModelAttribute(name = "current", binding = false) Project project) {
            return project.id;
        }
    }
}
