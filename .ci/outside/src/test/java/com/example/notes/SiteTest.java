package com.example.notes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.Gate;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.guard.Guards;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigUtils;

/** Starts the site as its main method does, so that it can also run on ahead-of-time code. */
class SiteTest {
    private static final long ALICE = 1;
    private static final long BOB = 2;

    private static ConfigurableApplicationContext site;

    @BeforeAll
    static void start() {
        site = new SpringApplicationBuilder(NotesApplication.class)
                .main(NotesApplication.class)
                .run("--server.port=0");
    }

    @AfterAll
    static void stop() {
        if (site != null) {
            site.close();
        }
    }

    @Test
    void runsWhatTheBuildAskedFor() {
        assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("boot.version"));
        assertThat(Gate.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .getPath())
                .startsWith(System.getProperty("installed.jars"));
        assertThat(site.containsBean(AnnotationConfigUtils.CONFIGURATION_ANNOTATION_PROCESSOR_BEAN_NAME))
                .isNotEqualTo(Boolean.getBoolean("spring.aot.enabled"));
    }

    @Test
    void scopeFiltersTheListAndTheTemplateShowsOnlyWhatIsAllowed() throws Exception {
        assertThat(listOf(guest())).containsExactly("show:alice-public");
        assertThat(listOf(member("bob"))).containsExactly("show:alice-public", "show:bob-draft", "edit:bob-draft");
        assertThat(listOf(member("alice")))
                .containsExactly("show:alice-public", "edit:alice-public", "show:alice-draft", "edit:alice-draft");
    }

    @Test
    void authorEditsStrangerGetsTheErrorPageAndGuestMustSignIn() throws Exception {
        assertThat(member("alice").open("/notes/1/edit").body()).isEqualTo("editing");
        HttpResponse<String> refusal = member("bob").open("/notes/1/edit");
        assertThat(refusal.statusCode()).isEqualTo(403);
        assertThat(refusal.body()).contains("Refused: It is not your note.");
        assertSentTo("/notes/login", guest().open("/notes/1/edit"));
    }

    @Test
    void rememberedMemberKeepsHerRightsAndGainsNone() throws Exception {
        assertThat(member("alice").restarted().open("/notes/1/edit").body()).isEqualTo("editing");
        assertThat(member("bob").restarted().open("/notes/1/edit").statusCode()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"edit", "proofread", "history"})
    void handlerServiceAndHasPermissionAdmitOnlyTheAuthorsToken(String action) throws Exception {
        String path = "/api/notes/1/" + action;
        assertThat(guest().call(path, "alice-token").statusCode()).isEqualTo(200);
        assertThat(guest().call(path, "bob-token").statusCode()).isEqualTo(403);
        assertThat(guest().call(path, "no-token").statusCode()).isEqualTo(401);
        assertThat(member("alice").open(path).statusCode()).isEqualTo(401);
    }

    @Test
    void hiddenNoteLooksLikeAMissingOne() throws Exception {
        assertThat(guest().call("/api/notes/2", "alice-token").body()).isEqualTo("alice-draft");
        HttpResponse<String> hidden = guest().call("/api/notes/2", "bob-token");
        HttpResponse<String> missing = guest().call("/api/notes/99", "bob-token");
        assertThat(List.of(hidden.statusCode(), missing.statusCode())).containsOnly(404);
        assertThat(hidden.body()).isEqualTo(missing.body());
    }

    @Test
    void routeAdmitsOnlyASeniorClerk() throws Exception {
        assertThat(clerk("carol").open("/admin/ledger").body()).isEqualTo("ledger of carol");
        assertThat(clerk("dave").open("/admin/ledger").statusCode()).isEqualTo(403);
        assertSentTo("/admin/login", guest().open("/admin/ledger"));
    }

    @Test
    void guardsDoNotTakeEachOthersUsers() throws Exception {
        assertSentTo("/admin/login", member("alice").open("/admin/ledger"));
        assertSentTo("/admin/login", clerk("alice").open("/admin/ledger"));
        assertSentTo("/notes/login", clerk("carol").open("/notes/1/edit"));
    }

    @Test
    void oneBrowserHoldsTwoGuards() throws Exception {
        Caller both = member("alice");
        assertThat(both.open("/notes").body()).doesNotContain("ledger");
        assertThat(both.signIn("/admin/login", "carol").open("/notes").body()).contains("edit:alice-draft", "ledger");
    }

    @Test
    void whatNoGuardCoversIsClosedButForHealth() throws Exception {
        assertThat(guest().call("/actuator/health", "none").statusCode()).isEqualTo(200);
        assertThat(member("alice").open("/actuator").statusCode()).isEqualTo(403);
    }

    @Test
    void scopedRepositoryReadsOnlyTheMembersRows() {
        assertThat(as(ALICE, tasks()::findByDoneFalseOrderById))
                .extracting(Task::getId)
                .containsExactly(1L, 2L, 3L);
        assertThat(as(BOB, tasks()::findByDoneFalseOrderById))
                .extracting(Task::getId)
                .containsExactly(5L);
        assertThat(tasks().findByDoneFalseOrderById()).isEmpty();
        assertThat(as(ALICE, () -> tasks().findById(1L))).isPresent();
        assertThat(as(BOB, () -> tasks().findById(1L))).isEmpty();
    }

    @Test
    void scopedQueryKeepsItsOrderByAnAlias() {
        assertThat(as(ALICE, tasks()::openHeadings)).containsExactly("WRITE", "CALL", "BUY");
        assertThat(as(BOB, tasks()::openHeadings)).containsExactly("MEND");
    }

    @Test
    void memberSavesAChangeButNotAMove() {
        Task task = taskOf(BOB, 6);
        task.rename("dust");
        as(BOB, () -> tasks().save(task));
        assertThat(taskOf(BOB, 6).getTitle()).isEqualTo("dust");

        task.giveTo(ALICE);
        assertThatExceptionOfType(GateDeniedException.class).isThrownBy(() -> as(BOB, () -> tasks().save(task)));
        assertThat(taskOf(BOB, 6).getOwnerId()).isEqualTo(BOB);
    }

    @Test
    void bulkUpdateReachesOnlyTheMembersRows() {
        assertThat(as(ALICE, () -> tasks().renameFinished("finished"))).isEqualTo(1);
        assertThat(taskOf(ALICE, 4).getTitle()).isEqualTo("finished");
        assertThat(taskOf(BOB, 6).getTitle()).isNotEqualTo("finished");
    }

    private static Tasks tasks() {
        return site.getBean(Tasks.class);
    }

    private static Task taskOf(long member, long id) {
        return as(member, () -> tasks().findById(id)).orElseThrow();
    }

    private static <T> T as(long member, Supplier<T> work) {
        return site.getBean(Guards.class).guard("web").callAs(new Member(member), work);
    }

    private static Caller guest() {
        return new Caller(URI.create("http://127.0.0.1:" + site.getEnvironment().getProperty("local.server.port")));
    }

    private static Caller member(String name) throws Exception {
        return guest().signIn("/notes/login", name);
    }

    private static Caller clerk(String name) throws Exception {
        return guest().signIn("/admin/login", name);
    }

    private static List<String> listOf(Caller caller) throws Exception {
        return Pattern.compile("(show|edit):[a-z-]+")
                .matcher(caller.open("/notes").body())
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static void assertSentTo(String page, HttpResponse<String> response) {
        assertThat(response.statusCode()).isEqualTo(302);
        assertThat(URI.create(response.headers().firstValue("Location").orElseThrow())
                        .getPath())
                .matches(page + "(;.*)?");
    }
}
