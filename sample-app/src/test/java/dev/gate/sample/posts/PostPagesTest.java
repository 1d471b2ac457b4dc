package dev.gate.sample.posts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.ApiClient;
import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PostPagesTest extends RunningSite {

    private static final Map<String, String> REVISION = Map.of("title", "Revised", "body", "New text.");

    private Visitor alice;
    private String post;

    @BeforeEach
    void alicePublishesAPost() {
        alice = signedIn(ALICE);
        HttpResponse<String> page = alice.submit("/posts", Map.of("title", "Original", "body", "One.\r\n\r\nTwo."));
        assertThat(page.body()).contains("Your post is published.");
        post = page.uri().getPath();
    }

    @Test
    void guestReadsTheListAndThePost() {
        assertThat(guest().open("/").body()).contains("href=\"" + post + "\"");
        assertThat(guest().open(post).body()).contains("<title>Original", "Alice", "<p>One.</p>", "<p>Two.</p>");
    }

    @Test
    void authorUpdatesHerPost() {
        assertThat(alice.open(post + "/edit").body()).contains("value=\"Original\"");
        assertThat(alice.submit(post, REVISION).body()).contains("Your changes are saved.");
        assertThat(guest().open(post).body()).contains("<h1>Revised</h1>", "New text.");
    }

    @Test
    void authorDeletesHerPost() {
        assertThat(alice.submit(post + "/delete", Map.of()).body()).contains("The post is deleted.");
        assertThat(guest().open(post).statusCode()).isEqualTo(404);
    }

    @Test
    void strangerGetsThe403PageWithThePolicysMessage() {
        Visitor bob = signedIn(BOB);

        assertRefused(bob.open(post + "/edit"), "Only its author or an editor may edit this post.");
        assertRefused(bob.submit(post, REVISION), "Only its author or an editor may edit this post.");
        assertRefused(bob.submit(post, Map.of("title", "")), "Only its author or an editor may edit this post.");
        assertRefused(bob.submit(post + "/delete", Map.of()), "Only its author may delete this post.");
        assertUnchanged();
    }

    @Test
    void editorUpdatesAnothersPostButCannotDeleteIt() {
        Visitor editor = signedIn(EDITOR);

        assertRefused(editor.submit(post + "/delete", Map.of()), "Only its author may delete this post.");
        assertThat(editor.submit(post, REVISION).body()).contains("<h1>Revised</h1>", "<strong>Alice</strong>");
    }

    @Test
    void guestIsSentToTheSignInPage() {
        assertThat(List.of(
                        guest().open("/posts/new"),
                        guest().open(post + "/edit"),
                        guest().submit("/posts", REVISION),
                        guest().submit(post, REVISION),
                        guest().submit(post + "/delete", Map.of())))
                .allSatisfy(page -> assertThat(page.uri()).hasPath("/login"));
        assertUnchanged();
    }

    @Test
    void buttonsShowOnlyToThoseWhoMayUseThem() {
        String edit = post + "/edit";
        String delete = post + "/delete";

        assertThat(alice.open(post).body()).contains(edit, delete);
        assertThat(signedIn(EDITOR).open(post).body()).contains(edit).doesNotContain(delete);
        assertThat(signedIn(BOB).open(post).body()).doesNotContain(edit, delete);
        assertThat(guest().open(post).body()).doesNotContain(edit, delete);
        assertThat(alice.open("/").body()).contains("/posts/new");
        assertThat(guest().open("/").body()).doesNotContain("/posts/new");
    }

    @Test
    void staticStyleGuideAndItsLinkAreForEditorsOnly() {
        String guide = "/editors/style-guide.html";
        Visitor editor = signedIn(EDITOR);
        assertThat(editor.open("/").body()).contains(guide);
        assertThat(editor.open(guide).body()).contains("<h1>Style guide</h1>");
        assertThat(alice.open("/").body()).doesNotContain(guide);
        assertRefused(alice.open(guide), "These pages are for editors.");
        assertThat(guest().open(guide).uri()).hasPath("/login");
    }

    @Test
    void invalidFormComesBackWithItsErrorsAndWhatWasTyped() {
        String longTitle = "t".repeat(121);

        for (String path : List.of("/posts", post)) {
            assertThat(alice.submit(path, Map.of("title", " ", "body", "Hard-won words"))
                            .body())
                    .contains("Give the post a title.", "Hard-won words", "action=\"" + path + "\"");
            assertThat(alice.submit(path, Map.of("title", longTitle)).body())
                    .contains("Keep the title to 120 characters or fewer.", "Write some text", longTitle);
        }
        assertUnchanged();
    }

    @Test
    void titleOrTextThatCannotBeSeenIs400InEveryFormAndInTheApi() {
        ApiClient api = apiAs(ALICE);
        for (String blank : List.of("\u00a0", "\u200b \u202f", "\ufeff", "\u3164")) {
            for (String path : List.of("/posts", post, "/publications/field-notes/posts")) {
                HttpResponse<String> page = alice.submit(path, Map.of("title", blank, "body", blank));

                assertThat(page.statusCode()).isEqualTo(400);
                assertThat(page.body()).contains("Give the post a title.", "Write some text");
            }
            String json = "{\"title\": \"" + blank + "\", \"body\": \"Text.\"}";
            assertThat(List.of(
                            api.post("/api/posts", json), api.put("/api" + post, json), api.patch("/api" + post, json)))
                    .allSatisfy(answer -> assertThat(answer.statusCode()).isEqualTo(400));
        }
        assertUnchanged();
    }

    @Test
    void teaserAndAvatarEndWithAWholeCharacter() {
        String email = newAuthor();
        database.sql("update users set name = '🦉 Nora' where email = ?")
                .param(email)
                .update();
        Visitor author = signedIn(email);

        for (String character : List.of("😀", "🇳🇴", "e\u0301")) {
            author.submit("/posts", Map.of("title", "Long", "body", "a" + character.repeat(300)));

            assertThat(guest().open("/").body()).contains("<p>a" + character.repeat(239) + "…</p>", ">🦉</span>");
        }
    }

    @Test
    void buttonThatEnterPressesPublishesNothing() {
        assertThat(firstButtonOf("/posts/new")).contains("name=\"draft\" value=\"true\"");
        assertThat(firstButtonOf("/publications/field-notes/posts/new")).contains("disabled");
    }

    @Test
    void lineBreakCountsAsOneCharacter() {
        String longest = "a\r\n".repeat(9_999) + "ab";

        assertThat(alice.submit(post, Map.of("title", "Long", "body", longest + "c"))
                        .body())
                .contains("Keep the text to 20000 characters or fewer.");
        assertThat(alice.submit(post, Map.of("title", "Long", "body", longest)).body())
                .contains("Your changes are saved.");
    }

    @Test
    void markupInAPostStaysText() {
        String markup = "</title></textarea>\"><script>[[${7*7}]]";
        alice.submit(post, Map.of("title", markup, "body", markup));

        for (String path : List.of("/", post, post + "/edit")) {
            assertThat(alice.open(path).body())
                    .contains("&lt;script&gt;[[${7*7}]]")
                    .doesNotContain("<script>");
        }
    }

    @Test
    void formWithoutACsrfTokenIsRefused() {
        assertRefused(alice.submitWithoutCsrfToken(post, REVISION), "it may have expired");
        assertUnchanged();
    }

    @Test
    void idThatMatchesNoPostGetsThe404Page() {
        for (String id : List.of("987654", "abc", "99999999999999999999", "987654/edit")) {
            HttpResponse<String> page = alice.open("/posts/" + id);

            assertThat(page.statusCode()).as(id).isEqualTo(404);
            assertThat(page.body()).contains("Nothing here");
        }
    }

    private void assertUnchanged() {
        assertThat(guest().open(post).body()).contains("<h1>Original</h1>");
    }

    private String firstButtonOf(String form) {
        String page = alice.open(form).body();
        int button = page.indexOf("<button", page.indexOf("<main"));
        return page.substring(button, page.indexOf('>', button));
    }
}
