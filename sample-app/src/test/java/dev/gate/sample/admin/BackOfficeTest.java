package dev.gate.sample.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.ApiClient;
import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import dev.gate.sample.posts.Post;
import dev.gate.sample.posts.PostRepository;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class BackOfficeTest extends RunningSite {

    private static final Map<String, String> REVISION = Map.of("title", "Revised", "body", "New text.");
    private static final String LOCKED = "A moderator has locked this post.";
    private static final String REVOKE_BOBS_TOKEN = "/admin/authors/2/revoke-token";

    private Visitor bob;
    private String post;

    @BeforeEach
    void bobPublishesAPost() {
        bob = signedIn(BOB);
        post = bob.submit("/posts", Map.of("title", "<i>Original", "body", "Text."))
                .uri()
                .getPath();
    }

    @Test
    void everyDemoAccountOnThePageSignsInAsItself() {
        assertThat(guest().open("/admin/login").body()).contains(MANAGER, MODERATOR);
        assertThat(staff(MANAGER).open("/admin").body()).contains("Maya, manager");
        assertThat(staff(MODERATOR).open("/admin/").body()).contains("Omar, moderator");
    }

    @Test
    void eachSignInPageTakesOnlyItsOwnTablesAccounts() {
        assertThat(List.of(
                        guest().signInAsStaff(ALICE, PASSWORD),
                        guest().signInAsStaff(MANAGER, "wrong"),
                        guest().signIn(MANAGER, PASSWORD)))
                .allSatisfy(page -> assertThat(page.body())
                        .contains("do not match an account")
                        .doesNotContain("Sign out"));
    }

    // Alice and Maya both have the id 1.
    @Test
    void guestAndAuthorAreSentToTheBackOfficesSignInPage() {
        for (Visitor visitor : List.of(guest(), signedIn(ALICE))) {
            assertThat(List.of(
                            visitor.open("/admin"),
                            visitor.open("/admin/authors"),
                            visitor.submit(REVOKE_BOBS_TOKEN, Map.of()),
                            moderate(visitor, "lock"),
                            moderate(visitor, "unlock"),
                            moderate(visitor, "delete")))
                    .allSatisfy(page -> assertThat(page.uri()).hasPath("/admin/login"));
        }
        assertThat(guest().open(post).body()).contains("Original").doesNotContain("Locked");
    }

    @Test
    void staffAreGuestsOnTheSite() {
        Visitor manager = staff(MANAGER);

        assertThat(manager.open("/posts/new").uri()).hasPath("/login");
        assertThat(manager.submit(post + "/delete", Map.of()).uri()).hasPath("/login");
    }

    @Test
    void lockStopsEveryAuthorOnThePagesAndInTheApiUntilItIsLifted() {
        Visitor moderator = staff(MODERATOR);

        assertThat(moderate(moderator, "lock").body())
                .contains("“&lt;i&gt;Original” is locked.", "/admin" + post + "/unlock")
                .doesNotContain("<i>");

        assertThat(bob.open(post).body()).contains("Locked", LOCKED).doesNotContain(post + "/edit");
        assertRefused(bob.submit(post, REVISION), LOCKED);
        assertRefused(bob.submit(post + "/delete", Map.of()), LOCKED);
        assertRefused(signedIn(EDITOR).submit(post, REVISION), LOCKED);
        HttpResponse<String> problem = apiAs(BOB).delete("/api" + post);
        assertThat(problem.statusCode()).isEqualTo(403);
        assertThat(problem.body()).contains(LOCKED, "post.locked");

        moderate(moderator, "unlock");
        assertThat(bob.submit(post, REVISION).body()).contains("Your changes are saved.");
    }

    @Test
    void savingAPostThatWasLoadedBeforeTheLockKeepsTheLock(@Autowired PostRepository posts) {
        Post stale = posts.findById(Long.valueOf(post.replace("/posts/", ""))).orElseThrow();
        moderate(staff(MODERATOR), "lock");

        posts.save(stale);

        assertRefused(bob.submit(post, REVISION), LOCKED);
    }

    @Test
    void moderatorNeitherRemovesAPostNorSeesAuthors() {
        Visitor moderator = staff(MODERATOR);

        assertThat(moderator.open("/admin").body()).doesNotContain("/delete", "/admin/authors");
        assertRefused(moderate(moderator, "delete"), "Only a manager may remove a post.");
        assertRefused(moderator.open("/admin/authors"), "Only a manager may look after authors.");
        assertRefused(moderator.submit(REVOKE_BOBS_TOKEN, Map.of()), "Only a manager may look after authors.");
        assertThat(guest().open(post).statusCode()).isEqualTo(200);
    }

    @Test
    void managerSeesAuthorsAndRevokesAToken() {
        ApiClient leaked = apiWithToken(bob.createToken());
        Visitor manager = staff(MANAGER);

        assertThat(manager.open("/admin").body()).contains("/admin/authors", "/admin" + post + "/delete");
        assertThat(manager.open("/admin/authors").body()).contains(ALICE, BOB, EDITOR, REVOKE_BOBS_TOKEN);
        assertThat(manager.submit(REVOKE_BOBS_TOKEN, Map.of()).body())
                .contains("Bob’s tokens are revoked.")
                .doesNotContain(REVOKE_BOBS_TOKEN);
        assertThat(leaked.delete("/api" + post).statusCode()).isEqualTo(401);
    }

    @Test
    void oneBrowserIsAuthorAndManagerAndThePolicyAnswersForEach() {
        Visitor both = authorAndManager();

        assertThat(both.open(post).body()).contains("Alice", "Maya, manager", ">Moderate<");
        assertThat(bob.open(post).body()).doesNotContain(">Moderate<");
        assertRefused(both.submit(post + "/delete", Map.of()), "Only its author may delete this post.");
        assertThat(moderate(both, "delete").body()).contains("is removed.");
        assertThat(guest().open(post).statusCode()).isEqualTo(404);
    }

    @Test
    void signingOutOfTheBackOfficeLeavesTheAuthor() {
        Visitor both = authorAndManager();

        assertThat(both.submit("/admin/logout", Map.of()).body()).contains("You are signed out of the back office.");
        assertThat(both.open("/admin").uri()).hasPath("/admin/login");
        assertThat(both.open("/posts/new").uri()).hasPath("/posts/new");
    }

    @Test
    void signingOutOfTheSiteLeavesTheManager() {
        Visitor both = authorAndManager();

        both.submit("/logout", Map.of());

        assertThat(both.open("/posts/new").uri()).hasPath("/login");
        assertThat(both.open("/admin").uri()).hasPath("/admin");
    }

    @Test
    void formWithoutACsrfTokenIsRefused() {
        assertRefused(staff(MANAGER).submitWithoutCsrfToken("/admin" + post + "/delete", Map.of()), "may have expired");
        assertThat(guest().open(post).statusCode()).isEqualTo(200);
    }

    @Test
    void idThatMatchesNothingGetsThe404Page() {
        Visitor manager = staff(MANAGER);

        for (String path : List.of("posts/987654/lock", "posts/abc/delete", "authors/987654/revoke-token")) {
            HttpResponse<String> page = manager.submit("/admin/" + path, Map.of());

            assertThat(page.statusCode()).as(path).isEqualTo(404);
            assertThat(page.body()).contains("Nothing here");
        }
    }

    private Visitor authorAndManager() {
        Visitor visitor = signedIn(ALICE);
        assertThat(visitor.signInAsStaff(MANAGER, PASSWORD).uri()).hasPath("/admin");
        return visitor;
    }

    private HttpResponse<String> moderate(Visitor visitor, String action) {
        return visitor.submit("/admin" + post + "/" + action, Map.of());
    }
}
