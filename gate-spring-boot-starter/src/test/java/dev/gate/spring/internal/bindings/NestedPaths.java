package dev.gate.spring.internal.bindings;

import static dev.gate.spring.support.Contexts.assertDenied;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.Decision;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.SkipAuthorization;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.internal.bindings.Forge.Issue;
import dev.gate.spring.internal.bindings.Forge.Org;
import dev.gate.spring.internal.bindings.Forge.Project;
import dev.gate.spring.internal.bindings.Forge.Release;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import dev.gate.spring.web.FormRequest;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What holds with open-in-view on and off. The application is strict, so its paths cause no other warning. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@ExtendWith(SignIn.class)
abstract class NestedPaths {

    private static final String JSON = "application/json";
    private static final String SITE = "/orgs/acme/projects/site";

    private final boolean openInView;
    private TestApp app;
    private Client alice;

    NestedPaths(boolean openInView) {
        this.openInView = openInView;
    }

    @BeforeAll
    void start() {
        app = TestApp.of(
                        Forge.class,
                        Forge.Bound.class,
                        Handlers.class,
                        Resource.class,
                        Service.class,
                        MethodSecurity.class)
                .withJpa()
                .properties(
                        "spring.jpa.open-in-view=" + openInView,
                        "spring.jpa.hibernate.ddl-auto=create-drop",
                        "gate.strict=true",
                        "gate.accepted-warnings=missing-parent:Handlers.skipping.Issue,"
                                + "missing-parent:Handlers.skippingToRelease.Release,"
                                + "unchecked-model:Handlers.editAs.project")
                .properties(route("issue", "/orgs/{org}/projects/{project}/routed/{issue}", Issue.class))
                .properties(route("project", "/files/{org}/{project}/**", Project.class))
                .properties(route("org", "/numbered/{org}", Org.class))
                .properties(route("issues", "/orgs/{org}/projects/{project}/triage/{issues}", Issue.class))
                .properties("gate.routes.issues.ability=triage")
                .properties(route("projects", "/orgs/{org}/compare/{projects}", Project.class))
                .properties(route("number", "/under/*/{number}", Issue.class))
                .start();
        alice = as("alice");
        app.bean(JdbcTemplate.class).execute("""
                insert into org (id, slug, owner) values
                    (1, 'acme', 'alice'), (2, 'umbrella', 'alice'), (3, '4', 'alice'), (4, 'bobs', 'bob');
                insert into project (id, org_id, slug, owner, trashed) values
                    (10, 1, 'site', 'alice', false), (11, 1, 'app', 'alice', false), (12, 1, 'site', 'alice', true),
                    (13, 1, 'twin', 'alice', false), (14, 1, 'twin', 'alice', false), (15, 1, 'old', 'alice', true),
                    (16, 1, 'App', 'alice', false), (17, 1, 'secret', 'bob', false), (18, null, 'stray', 'alice', false),
                    (20, 2, 'site', 'alice', false), (21, 2, 'lab', 'alice', false);
                insert into project (id, org_id, slug, owner, trashed)
                    select 1000 + x, 100 + x, 'site', 'bob', false from system_range(1, 200) r(x);
                insert into issue (id, project_id, owner) values
                    (100, 10, 'alice'), (101, 10, 'bob'), (110, 11, 'alice'), (150, 15, 'alice'), (200, 20, 'alice'),
                    (300, null, 'alice');
                insert into issue (id, project_id, owner) select 1000 + x, 10, 'alice' from system_range(1, 500) r(x);
                insert into releases (id, project_id, number) values (1, 10, 2), (2, 20, 2), (3, 11, 3);
                insert into releases (id, project_id, number) select 1000 + x, 1000 + x, 2 from system_range(1, 200) r(x);
                """);
    }

    static String[] route(String id, String path, Class<?> model) {
        String key = "gate.routes." + id;
        return new String[] {
            key + ".path=" + path, key + ".ability=view", key + ".id=" + id, key + ".model=" + model.getName()
        };
    }

    private Client as(String name) {
        return app.client().accept(JSON).basic(name, Logins.PASSWORD);
    }

    @AfterAll
    void stop() {
        app.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/issues/",
                "/alone/",
                "/by-id/",
                "/unread/",
                "/resource/",
                "/form-request/",
                "/routed/",
                "/query?issue=",
                "/several?issues=",
                "/form/"
            })
    void childIsServedOnlyUnderItsOwnAncestors(String way) {
        assertThat(alice.get(SITE + way + 100).status()).isEqualTo(200);
        assertThat(alice.get("/orgs/umbrella/projects/site" + way + 200).status())
                .isEqualTo(200);
        assertThat(alice.get(SITE + way + 101).status()).isEqualTo(403);
        assertThat(app.client().accept(JSON).get(SITE + way + 100).status()).isEqualTo(401);
        assertNotFound(
                SITE + way + 110,
                SITE + way + 200,
                SITE + way + 300,
                SITE + way + 999,
                "/orgs/umbrella/projects/app" + way + 110,
                "/orgs/nobody/projects/site" + way + 100,
                "/orgs/1/projects/10" + way + 100,
                "/orgs/acme/projects/old" + way + 150);
    }

    @Test
    void childOfAnotherParentLooksLikeAMissingOne() {
        for (Client client : List.of(alice, as("bob"), app.client().accept(JSON))) {
            Client.Response missing = client.get(SITE + "/issues/999");
            Client.Response elsewhere = client.get(SITE + "/issues/200");

            assertThat(elsewhere.status()).isEqualTo(missing.status());
            assertThat(timeless(elsewhere).replace("/200", "/999")).isEqualTo(timeless(missing));
        }
    }

    private static String timeless(Client.Response response) {
        return response.body().replaceAll("\"timestamp\":\"[^\"]*\"", "");
    }

    @Test
    void innermostModelIsCheckedAndTheHandlerGetsEach() {
        assertThat(alice.get(SITE + "/issues/100").body()).isEqualTo("[1,10,100]");
        assertThat(as("bob").get(SITE + "/issues/101").body()).isEqualTo("[1,10,101]");
    }

    @Test
    void parentIsCheckedWhereArgNamesIt() {
        assertThat(alice.get(SITE + "/named/101").status()).isEqualTo(200);
        assertThat(as("bob").get(SITE + "/named/101").status()).isEqualTo(403);
        assertNotFound(SITE + "/named/110");
    }

    @Test
    void pathWithoutAncestorsComparesNothing() {
        assertThat(alice.get("/issues/300").status()).isEqualTo(200);
    }

    @Test
    void slugOfMoreThan101RowsIs404WhateverIsHidden() {
        JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
        String insert = "insert into project (id, org_id, slug, owner, trashed)"
                + " select x, 1, 'crowd', 'alice', x > 5000 from system_range(";
        jdbc.update(insert + "5000, 5100) r(x)");
        assertThat(alice.get("/orgs/acme/projects/crowd").body()).isEqualTo("5000");

        jdbc.update(insert + "5101, 5101) r(x)");
        assertNotFound("/orgs/acme/projects/crowd");
    }

    @Test
    void slugIsLookedUpWithinItsParent() {
        assertThat(alice.get(SITE).body()).isEqualTo("10");
        assertThat(alice.get("/orgs/umbrella/projects/site").body()).isEqualTo("20");
        assertThat(alice.get("/projects/lab").body()).isEqualTo("21");
        assertNotFound("/orgs/acme/projects/lab", "/orgs/acme/projects/stray");
    }

    @Test
    void slugThatTwoRowsHaveOrThatIsTrashedIs404() {
        assertNotFound("/orgs/acme/projects/twin", "/projects/site", "/orgs/acme/projects/old");
    }

    @Test
    void slugIsComparedExactly() {
        assertThat(alice.get("/orgs/acme/projects/app").body()).isEqualTo("11");
        assertThat(alice.get("/orgs/acme/projects/App").body()).isEqualTo("16");
        assertNotFound("/orgs/ACME", "/orgs/acme%20", "/orgs/%20", "/orgs/acme/projects/APP", "/orgs/a%27%20or%201=1");
    }

    @Test
    void numericSlugAndPrimaryKeyAreKeptApart() {
        assertThat(alice.get("/orgs/4").body()).isEqualTo("3");
        assertThat(alice.get("/as-text/4").status()).isEqualTo(200);
        for (String byKey : List.of("/as-number/", "/named-id/", "/named-id-text/", "/numbered/")) {
            assertThat(alice.get(byKey + 4).status()).as(byKey).isEqualTo(403);
            assertThat(alice.get(byKey + 3).status()).as(byKey).isEqualTo(200);
            assertNotFound(byKey + "acme");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/parent-id/", "/parent-number/"})
    void parentMayBeNamedByItsPrimaryKey(String way) {
        assertThat(alice.get(way + "10/issues/100").status()).isEqualTo(200);
        assertNotFound(way + "11/issues/100", way + "site/issues/100", way + "15/issues/150");
    }

    @Test
    void grandparentIsComparedWithoutTheParent() {
        assertThat(alice.get("/orgs/acme/issues/110").status()).isEqualTo(200);
        assertThat(alice.get("/orgs/acme/releases/2").body()).isEqualTo("1");
        assertThat(alice.get("/orgs/umbrella/releases/2").body()).isEqualTo("2");
        assertNotFound(
                "/orgs/acme/issues/200",
                "/orgs/acme/issues/150",
                "/orgs/acme/issues/300",
                "/orgs/umbrella/releases/3",
                "/orgs/acme/releases/x");
    }

    @Test
    void routeComparesWhatOnlyItsOwnPathNames() {
        assertThat(alice.get("/files/acme/site/a.txt").status()).isEqualTo(200);
        assertThat(alice.get("/files/acme/secret/a.txt").status()).isEqualTo(403);
        assertNotFound("/files/acme/lab/a.txt");
    }

    @Test
    void routeComparesWhatOnlyTheHandlersPathNames() {
        assertThat(alice.get("/under/10/100").status()).isEqualTo(200);
        assertNotFound("/under/11/100");
    }

    @Test
    void hasPermissionTakesItsIdForThePrimaryKey() {
        Service service = app.bean(Service.class);
        SignIn.as("alice");
        service.permitted("3");

        assertThatExceptionOfType(AccessDeniedException.class).isThrownBy(() -> service.permitted("4"));
    }

    @Test
    void optionalAndUncheckedModelsAreLoadedTheSameWay() {
        assertThat(alice.get("/orgs/acme/optional").body()).isEqualTo("[]");
        assertThat(alice.get("/orgs/acme/optional?one=site&other=app&more=App,site")
                        .body())
                .isEqualTo("[10,11,16,10]");
        for (String name : List.of("one", "other", "more")) {
            assertNotFound("/orgs/acme/optional?" + name + "=lab", "/orgs/acme/optional?" + name + "=10");
        }
    }

    @Test
    void formStartsFromTheRowOfItsSlugAndStaysThere() {
        assertThat(alice.get(SITE + "/edit").body()).isEqualTo("10");
        assertNotFound(SITE + "/edit?id=11", "/orgs/acme/projects/10/edit");
    }

    @Test
    void formDoesNotStartFromAnotherRowThanTheCheckedOne() {
        assertThat(alice.get(SITE + "/edit-as?checked=10").body()).isEqualTo("10");
        assertNotFound("/orgs/acme/projects/secret/edit-as?checked=10");
    }

    @Test
    void methodThatIsNoHandlerFindsASlugAmongAllRows() {
        Service service = app.bean(Service.class);
        SignIn.as("alice");
        service.bySlug("lab");
        service.byId("10");

        assertThat(assertDenied(() -> service.bySlug("secret")).status()).isEqualTo(403);
        assertThat(assertDenied(() -> service.bySlug("10")).status()).isEqualTo(404);
        assertThat(assertDenied(() -> service.byId("lab")).status()).isEqualTo(404);
    }

    @Test
    void searchForASlugWritesNoChangeAheadOfItsCheck() {
        Service service = app.bean(Service.class);
        SignIn.as("alice");

        app.bean(TransactionTemplate.class).executeWithoutResult(status -> {
            status.setRollbackOnly();
            app.bean(EntityManager.class).find(Org.class, 1L).owner = "bob";

            assertThat(statementsOf(() -> assertDenied(() -> service.orgBySlug("acme"))))
                    .isNotEmpty()
                    .allMatch(sql -> sql.startsWith("select"));
        });
    }

    @Test
    void idsFromTheBodyMustAllBeUnderTheParent() {
        assertThat(closing(List.of(100L, 1001L))).isEqualTo(200);
        assertThat(closing(List.of(100L, 101L))).isEqualTo(403);
        assertThat(closing(List.of(101L, 110L))).isEqualTo(404);
        assertThat(closing(List.of(100L, 999L))).isEqualTo(404);
    }

    @Test
    void manyIdsCostNoMoreQueriesThanTwo() {
        List<String> two = statementsOf(() -> assertThat(closing(ids(2))).isEqualTo(200));
        String many = ids(200).toString().replaceAll("[^\\d,]", "");

        assertThat(two).hasSizeLessThanOrEqualTo(6);
        assertThat(statementsOf(() -> assertThat(closing(ids(500))).isEqualTo(200)))
                .hasSameSizeAs(two);
        assertThat(statementsOf(() -> assertThat(
                                alice.get(SITE + "/several?issues=" + many).status())
                        .isEqualTo(200)))
                .hasSameSizeAs(two);
        SignIn.as("alice");
        assertThat(statementsOf(() -> app.bean(Service.class).closeAll(ids(200))))
                .hasSize(1);
    }

    @Test
    void modelsAndIdsShareTheQueriesOfTheirRule() {
        Service service = app.bean(Service.class);
        List<Issue> issues = app.bean(Forge.Issues.class).findAllById(ids(50));
        long[] ids = LongStream.rangeClosed(1001, 1050).toArray();
        SignIn.as("alice");

        assertThat(statementsOf(() -> service.triage(issues))).hasSize(1);
        assertThat(statementsOf(() -> service.triage(Set.copyOf(issues)))).hasSize(1);
        assertThat(statementsOf(() -> service.triage(issues.toArray(Issue[]::new))))
                .hasSize(1);
        assertThat(statementsOf(() -> service.triageByIds(ids))).hasSize(2);
        assertThat(statementsOf(() -> service.triageByIds(Set.copyOf(ids(50))))).hasSize(2);
        assertThat(assertDenied(() -> service.triageByIds(Set.of(100L, 101L))).status())
                .isEqualTo(403);
    }

    @Test
    void routeSharesTheQueriesOfSeveralIds() {
        String many = SITE + "/triage/" + ids(200).toString().replaceAll("[^\\d,]", "");
        List<String> two = statementsOf(
                () -> assertThat(alice.get(SITE + "/triage/1001,1002").status()).isEqualTo(200));

        assertThat(statementsOf(() -> assertThat(alice.get(many).status()).isEqualTo(200)))
                .hasSameSizeAs(two);
    }

    @Test
    void routeAnswersForTheFirstKeyThatFails() {
        assertThat(alice.get("/orgs/acme/compare/site,app").status()).isEqualTo(200);
        for (String denied : List.of(
                SITE + "/triage/100,101",
                SITE + "/triage/101,999",
                SITE + "/triage/101,200",
                "/orgs/acme/compare/secret,lab")) {
            assertThat(alice.get(denied).status()).as(denied).isEqualTo(403);
        }
        assertNotFound(
                SITE + "/triage/100,999",
                SITE + "/triage/100,200",
                SITE + "/triage/200,101",
                "/orgs/acme/compare/site,lab",
                "/orgs/acme/compare/twin,secret");
    }

    @Test
    void manyIdsLetInNoRowThatFindByIdHides() {
        Service service = app.bean(Service.class);
        SignIn.as("alice");
        service.archiveAll(List.of(10L, 11L));

        assertThat(assertDenied(() -> service.archiveAll(List.of(10L, 15L))).status())
                .isEqualTo(404);
    }

    private static List<Long> ids(int count) {
        return LongStream.rangeClosed(1001, 1000 + count).boxed().toList();
    }

    private int closing(List<Long> ids) {
        return alice.send("POST", SITE + "/close", JSON, ids.toString()).status();
    }

    private List<String> statementsOf(Runnable work) {
        return app.bean(CountingDataSource.class).during(work);
    }

    private void assertNotFound(String... paths) {
        for (String path : paths) {
            assertThat(alice.get(path).status()).as(path).isEqualTo(404);
        }
    }

    @EnableMethodSecurity
    static class MethodSecurity {}

    static class Service {

        @PreAuthorize("hasPermission(#slug, 'dev.gate.spring.internal.bindings.Forge$Org', 'view')")
        void permitted(String slug) {}

        @Authorize(value = "view", model = Project.class, id = "slug")
        void bySlug(String slug) {}

        @Authorize(value = "view", model = Org.class, id = "slug")
        void orgBySlug(String slug) {}

        @Authorize(value = "view", model = Project.class, id = "projectId")
        void byId(String projectId) {}

        @Authorize(value = "view", model = Issue.class, id = "ids")
        void closeAll(List<Long> ids) {}

        @Authorize(value = "archive", model = Project.class, id = "ids")
        void archiveAll(List<Long> ids) {}

        @Authorize
        void triage(List<Issue> issues) {}

        @Authorize
        void triage(Set<Issue> issues) {}

        @Authorize
        void triage(Issue[] issues) {}

        @Authorize(value = "triage", model = Issue.class, id = "ids")
        void triageByIds(long[] ids) {}

        @Authorize(value = "triage", model = Issue.class, id = "ids")
        void triageByIds(Set<Long> ids) {}
    }

    record ViewIssue(String note) implements FormRequest {

        @Override
        public Decision authorize(Context request) {
            return request.gate().inspect("view", request.route("issue", Issue.class));
        }
    }

    @RestController
    static class Handlers {

        private static final String PROJECT = "/orgs/{org}/projects/{project}";

        @GetMapping("/orgs/{org}")
        @Authorize("view")
        long org(@PathVariable Org org) {
            return org.id;
        }

        @GetMapping("/as-text/{org}")
        @Authorize(value = "view", model = Org.class, id = "org")
        void asText(@PathVariable String org) {}

        @GetMapping("/as-number/{org}")
        @Authorize(value = "view", model = Org.class, id = "org")
        void asNumber(@PathVariable long org) {}

        @GetMapping("/named-id/{orgId}")
        @Authorize("view")
        void namedId(@PathVariable("orgId") Org org) {}

        @GetMapping("/named-id-text/{orgId}")
        @Authorize(value = "view", model = Org.class, id = "key")
        void namedIdAsText(@PathVariable("orgId") String key) {}

        @GetMapping("/numbered/{number}")
        void numbered(@PathVariable long number) {}

        @GetMapping(PROJECT)
        @Authorize("view")
        long project(@PathVariable Org org, @PathVariable Project project) {
            return project.id;
        }

        @GetMapping("/projects/{project}")
        @Authorize("view")
        long anywhere(@PathVariable Project project) {
            return project.id;
        }

        @GetMapping(PROJECT + "/edit")
        @Authorize(value = "view", model = Project.class, id = "project")
        long edit(@ModelAttribute Project project) {
            return project.id;
        }

        @GetMapping(PROJECT + "/edit-as")
        @Authorize(value = "view", model = Project.class, id = "checked")
        long editAs(@RequestParam long checked, @ModelAttribute Project project) {
            return project.id;
        }

        @GetMapping(PROJECT + "/issues/{issue}")
        @Authorize("view")
        List<Long> show(@PathVariable Org org, @PathVariable Project project, @PathVariable Issue issue) {
            return List.of(org.id, project.id, issue.id);
        }

        @GetMapping(PROJECT + "/alone/{issue}")
        @Authorize("view")
        void alone(@PathVariable Issue issue) {}

        @GetMapping(PROJECT + "/by-id/{id}")
        @Authorize(value = "view", model = Issue.class, id = "id")
        void byId(@PathVariable Org org, @PathVariable long id) {}

        @GetMapping(PROJECT + "/unread/{id}")
        @Authorize(value = "view", model = Issue.class, id = "id")
        void unread(Issue issue) {}

        @GetMapping(PROJECT + "/form/{issue}")
        @Authorize("view")
        void form(@ModelAttribute(binding = false) Issue issue) {}

        @GetMapping(PROJECT + "/form-request/{issue}")
        void formRequest(ViewIssue request) {}

        @GetMapping(PROJECT + "/routed/{issue}")
        void routed(@PathVariable Project project, @PathVariable Issue issue) {}

        @GetMapping(PROJECT + "/query")
        @Authorize(value = "view", arg = "issue")
        void query(@PathVariable Project project, @RequestParam Issue issue) {}

        @GetMapping(PROJECT + "/several")
        @Authorize("view")
        void several(@RequestParam List<Issue> issues) {}

        @PostMapping(PROJECT + "/close")
        @Authorize(value = "view", model = Issue.class, id = "ids")
        void close(@RequestBody List<Long> ids) {}

        @GetMapping("/parent-id/{projectId}/issues/{issue}")
        @Authorize("view")
        void parentId(@PathVariable Issue issue) {}

        @GetMapping("/parent-number/{project}/issues/{issue}")
        @Authorize("view")
        void parentNumber(@PathVariable long project, @PathVariable Issue issue) {}

        @GetMapping("/orgs/{org}/issues/{issue}")
        @Authorize("view")
        void skipping(@PathVariable Org org, @PathVariable Issue issue) {}

        @GetMapping("/orgs/{org}/releases/{release}")
        long skippingToRelease(@PathVariable Release release) {
            return release.id;
        }

        @GetMapping(PROJECT + "/triage/{issues}")
        void triage(@PathVariable List<Long> issues) {}

        @GetMapping("/orgs/{org}/compare/{projects}")
        void compare(@PathVariable List<Project> projects) {}

        @GetMapping(PROJECT + "/named/{issue}")
        @Authorize(value = "view", arg = "project")
        @SkipAuthorization
        void parentAlone(@PathVariable Project project, @PathVariable Issue issue) {}

        @GetMapping("/issues/{issue}")
        @Authorize("view")
        void withoutAncestors(@PathVariable Issue issue) {}

        @GetMapping("/under/{projectId}/{id}")
        void under() {}

        @GetMapping("/files/*/*/a.txt")
        void file() {}

        @GetMapping("/orgs/{org}/optional")
        @SkipAuthorization
        List<Long> optional(
                @RequestParam Optional<Project> one,
                @RequestParam(required = false) Project other,
                @RequestParam(required = false) List<Project> more) {
            return one.isEmpty() || other == null || more == null
                    ? List.of()
                    : List.of(one.get().id, other.id, more.get(0).id, more.get(1).id);
        }
    }

    @RestController
    @RequestMapping("/orgs/{org}/projects/{project}/resource")
    @AuthorizeResource(Issue.class)
    static class Resource {

        @GetMapping("/{id}")
        void show(@PathVariable Project project, @PathVariable long id) {}
    }
}
