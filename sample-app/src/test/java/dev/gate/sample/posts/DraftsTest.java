package dev.gate.sample.posts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.ApiClient;
import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import dev.gate.sample.accounts.User;
import dev.gate.sample.accounts.UserRepository;
import dev.gate.spring.guard.Guards;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class DraftsTest extends RunningSite {

    private static final String BOBS_ID = "2";
    private static final String EDITORS_ID = "3";
    private static final String MISSING = "/posts/987654";
    private static final Map<String, String> REVISION = Map.of("title", "Revised", "body", "New text.");
    private static final String JSON = "{\"title\": \"Revised\", \"body\": \"New text.\"}";

    private Visitor alice;
    private String draft;

    @BeforeEach
    void aliceSavesADraft() {
        alice = signedIn(ALICE);
        HttpResponse<String> page = alice.submit("/posts", Map.of("title", "Secret", "body", "Text.", "draft", "true"));
        assertThat(page.body()).contains("Your draft is saved.");
        draft = page.uri().getPath();
    }

    @Test
    void draftShowsOnlyToItsAuthorAndReviewers() {
        choose(BOBS_ID);

        assertThat(List.of(alice, signedIn(BOB))).allMatch(this::sees);
        assertThat(List.of(guest(), signedIn(EDITOR), staff(MANAGER))).noneMatch(this::sees);
        assertThat(List.of(apiAs(ALICE), apiAs(BOB))).allMatch(this::sees);
        assertThat(List.of(apiAsGuest(), apiAs(EDITOR))).noneMatch(this::sees);
    }

    @Test
    void backOfficeHasNoDraftEvenWhenItsAuthorIsSignedInBesideTheManager() {
        alice.signInAsStaff(MANAGER, PASSWORD);

        assertThat(alice.open("/admin").body()).contains("Moderate posts").doesNotContain(link());
        assertLikeMissing(post -> alice.open("/admin" + post));
        for (String action : List.of("/lock", "/unlock", "/delete")) {
            assertLikeMissing(post -> alice.submit("/admin" + post + action, Map.of()));
        }
        assertThat(alice.open(draft).body()).contains("<h1>Secret</h1>").doesNotContain("Locked");
    }

    @Test
    void hiddenDraftIsLikeAMissingPostOnEveryPage() {
        Visitor editor = signedIn(EDITOR);
        for (String page : List.of("", "/edit", "/reviewers")) {
            assertLikeMissing(post -> guest().open(post + page));
            assertLikeMissing(post -> editor.open(post + page));
        }
        for (String action : List.of("", "/delete", "/publish", "/reviewers")) {
            assertLikeMissing(post -> editor.submit(post + action, REVISION));
            assertLikeMissing(post -> editor.submit(post + action, Map.of("reviewer", "x")));
            assertThat(guest().submit(draft + action, REVISION).uri()).hasPath("/login");
            assertThat(guest().submit(MISSING + action, REVISION).uri()).hasPath("/login");
        }
        assertThat(alice.open(draft).body()).contains("<h1>Secret</h1>", ">Draft<");
    }

    @Test
    void hiddenDraftIsLikeAMissingPostInTheApiWhateverTheBody() {
        ApiClient editor = apiAs(EDITOR);

        assertLikeMissing(post -> apiAsGuest().get("/api" + post));
        assertLikeMissing(post -> editor.get("/api" + post));
        assertLikeMissing(post -> editor.delete("/api" + post));
        assertLikeMissing(post -> editor.post("/api" + post + "/publish", ""));
        for (String method : List.of("PUT", "PATCH")) {
            for (String body : List.of(JSON, "{\"title\": \"\"}", "{")) {
                assertLikeMissing(post -> editor.send(method, "/api" + post, "application/json", body));
            }
            assertLikeMissing(post -> editor.send(method, "/api" + post, "text/plain", JSON));
        }
    }

    @Test
    void reviewerOnlyReads() {
        choose(BOBS_ID);
        Visitor bob = signedIn(BOB);

        assertThat(bob.open(draft).body()).contains("<h1>Secret</h1>").doesNotContain(draft + "/");
        for (String action : List.of("", "/delete", "/publish", "/reviewers")) {
            assertThat(bob.submit(draft + action, REVISION).statusCode())
                    .as(action)
                    .isEqualTo(403);
        }
        assertThat(bob.open(draft + "/reviewers").statusCode()).isEqualTo(403);
        assertThat(bob.open(draft + "/reviewers").body()).doesNotContain("may have expired");
        assertThat(apiAs(BOB).post("/api" + draft + "/publish", "").statusCode())
                .isEqualTo(403);
        assertThat(sees(guest())).isFalse();
    }

    @Test
    void editorWhoReviewsADraftEditsItButCannotPublishIt() {
        choose(BOBS_ID + "," + EDITORS_ID);
        Visitor editor = signedIn(EDITOR);

        assertThat(editor.submit(draft, Map.of("title", "Tidied", "body", "Text.", "draft", "false"))
                        .body())
                .contains("<h1>Tidied</h1>", "Bob, Erin");
        assertThat(editor.submit(draft + "/publish", Map.of()).statusCode()).isEqualTo(403);
        assertThat(sees(guest())).isFalse();
    }

    @Test
    void reviewerWhoIsRemovedLosesTheDraftThoughAnEditWasUnderWay(
            @Autowired PostRepository posts, @Autowired UserRepository users, @Autowired Guards guards) {
        Visitor bob = signedIn(BOB);
        choose(BOBS_ID);
        assertThat(sees(bob)).isTrue();
        User author = users.findById(1L).orElseThrow();
        Post stale = guards.guard("web")
                .callAs(
                        author,
                        () -> posts.findById(Long.valueOf(draft.replace("/posts/", "")))
                                .orElseThrow());

        alice.submit(draft + "/reviewers", Map.of());
        guards.guard("web").runAs(author, () -> posts.change(stale, post -> post.revise("Revised", "New text.")));

        assertThat(sees(bob)).isFalse();
    }

    @Test
    void onlyOtherAuthorsBecomeReviewers() {
        assertThat(choose("1,987654," + BOBS_ID).body()).contains("<span>Bob</span>.");
        assertThat(alice.submit(draft + "/reviewers", Map.of("reviewer", "x")).statusCode())
                .isEqualTo(400);
        assertThat(alice.open(draft + "/reviewers").body()).containsOnlyOnce("checked=");
    }

    @Test
    void publishingShowsThePostToEverybodyAndHappensOnce() {
        assertThat(alice.submit(draft + "/publish", Map.of()).body())
                .contains("Your post is published.")
                .doesNotContain(">Draft<", "/publish", "/reviewers");

        assertThat(sees(guest())).isTrue();
        assertThat(staff(MODERATOR).open("/admin").body()).contains(link());
        HttpResponse<String> again = alice.submit(draft + "/publish", Map.of());
        assertThat(again.statusCode()).isEqualTo(409);
        assertThat(again.body()).contains("This post is already published.");
    }

    @Test
    void authorDeletesADraftThatHasReviewers() {
        choose(BOBS_ID);

        assertThat(alice.submit(draft + "/delete", Map.of()).body()).contains("The post is deleted.");
        assertThat(sees(alice)).isFalse();
    }

    @Test
    void apiSavesADraftAndPublishesIt() {
        ApiClient bob = apiAs(BOB);
        HttpResponse<String> created = bob.post("/api/posts", "{\"title\": \"T\", \"body\": \"B\", \"draft\": true}");
        String post = created.headers().firstValue("Location").orElseThrow();

        assertThat(created.body()).contains("\"draft\":true", "\"publish\":true");
        assertThat(bob.put(post, JSON).body()).contains("Revised", "\"draft\":true");
        assertThat(apiAsGuest().get(post).statusCode()).isEqualTo(404);
        assertThat(bob.post(post + "/publish", "").body()).contains("\"draft\":false", "\"publish\":false");
        assertThat(apiAsGuest().get(post).statusCode()).isEqualTo(200);
    }

    private HttpResponse<String> choose(String reviewerIds) {
        HttpResponse<String> page = alice.submit(draft + "/reviewers", Map.of("reviewer", reviewerIds));
        assertThat(page.body()).contains("Your choice of reviewers is saved.");
        return page;
    }

    private String link() {
        return "href=\"" + draft + "\"";
    }

    private boolean sees(Visitor visitor) {
        boolean listed = visitor.open("/").body().contains(link());
        assertThat(visitor.open(draft).statusCode()).isEqualTo(listed ? 200 : 404);
        return listed;
    }

    private boolean sees(ApiClient client) {
        HttpResponse<String> post = client.get("/api" + draft);
        boolean listed =
                client.get("/api/posts").body().contains("{\"id\":" + draft.replace("/posts/", "") + ",\"title\"");
        assertThat(post.statusCode()).isEqualTo(listed ? 200 : 404);
        return listed;
    }

    private void assertLikeMissing(Function<String, HttpResponse<String>> request) {
        HttpResponse<String> hidden = request.apply(draft);

        assertThat(hidden.statusCode()).as(hidden.request().toString()).isEqualTo(404);
        assertThat(appearance(hidden)).isEqualTo(appearance(request.apply(MISSING)));
    }

    /** All of a response but the date and the CSRF token, which differ each time. */
    private static List<Object> appearance(HttpResponse<String> response) {
        return List.of(
                response.statusCode(),
                response.headers().map().entrySet().stream()
                        .filter(header -> !header.getKey().equalsIgnoreCase("Date"))
                        .toList(),
                response.body().replaceAll("name=\"_csrf\" value=\"[^\"]+\"", ""));
    }
}
