package dev.gate.sample.forms;

import static dev.gate.sample.Visitor.filledIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TextRescueTest extends RunningSite {

    private static final String HANDED_BACK = "<h1>Not saved yet</h1>";

    private final String words = "Hard-won words " + UUID.randomUUID();
    private final Map<String, String> typed = Map.of("title", "Late", "body", words);

    private String email;
    private Visitor author;
    private Map<String, String> form;

    @BeforeEach
    void authorWritesAPost() {
        email = newAuthor();
        author = signedIn(email);
        form = filledIn(author.open("/posts/new"), typed);
    }

    @Test
    void afterHerSessionHasEndedHerPasswordSavesTheText() {
        Visitor later = author.restarted();

        HttpResponse<String> page = later.submitWithoutCsrfToken("/posts", form);
        assertHandedBack(page);
        assertThat(page.body()).contains("Password of " + email);

        page = later.submitWithoutCsrfToken("/posts", filledIn(page, withPassword("a guess")));
        assertHandedBack(page);
        assertThat(page.body()).contains("That password is wrong.").doesNotContain("a guess");

        page = later.submitWithoutCsrfToken("/posts", filledIn(page, withPassword(PASSWORD)));
        assertThat(page.body()).contains("Your post is published.", words, "Sign out");
        assertThat(stored()).isOne();
    }

    @Test
    void everyFormOfAPostSurvivesAStaffSignInInAnotherTab() {
        String post = author.submit("/posts", Map.of("title", "Old", "body", "Old."))
                .uri()
                .getPath();
        database.sql("""
                insert into memberships (publication_id, user_id, role)
                select p.id, u.id, 'WRITER' from publications p, users u where p.slug = 'night-desk' and u.email = ?
                """).param(email).update();
        String team = "/publications/night-desk/posts";

        Map.of("/posts/new", "/posts", post + "/edit", post, team + "/new", team)
                .forEach((address, action) -> {
                    long before = stored();
                    Map<String, String> open = filledIn(author.open(address), typed);
                    author.signInAsStaff(MODERATOR, PASSWORD);

                    HttpResponse<String> page = author.submitWithoutCsrfToken(action, open);
                    assertThat(page.body()).contains(HANDED_BACK, words, "action=\"" + action + "\"");
                    assertThat(page.body()).doesNotContain("type=\"password\"");
                    assertThat(stored()).isEqualTo(before);

                    author.submitWithoutCsrfToken(action, filledIn(page, typed));
                    assertThat(stored()).as(action).isEqualTo(before + 1);
                });
    }

    @Test
    void rememberedAuthorNeedsNoPasswordAndHerDraftStaysADraft() {
        author.submit("/login", Map.of("username", email, "password", PASSWORD, "remember", "on"));
        Visitor later = author.restarted();
        form.put("draft", "true");

        HttpResponse<String> page = later.submitWithoutCsrfToken("/posts", form);

        assertHandedBack(page);
        assertThat(later.submitWithoutCsrfToken("/posts", filledIn(page, typed)).body())
                .contains("Your draft is saved.");
    }

    @Test
    void loginThatEndedInALiveSessionLosesNoTextEither() {
        database.sql("update users set password = '{noop}another' where email = ?")
                .param(email)
                .update();

        assertHandedBack(author.submitWithoutCsrfToken("/posts", form));
    }

    @Test
    void editThatWasHandedBackStillMeetsALaterOne() {
        String post = author.submit("/posts", Map.of("title", "Old", "body", "Old."))
                .uri()
                .getPath();
        Map<String, String> edit = filledIn(author.open(post + "/edit"), typed);
        signedIn(EDITOR).submit(post, Map.of("title", "Tidied", "body", "Old."));
        Visitor later = author.restarted();

        HttpResponse<String> page = later.submitWithoutCsrfToken(post, edit);
        page = later.submitWithoutCsrfToken(post, filledIn(page, withPassword(PASSWORD)));

        assertThat(page.statusCode()).isEqualTo(409);
        assertThat(later.submitWithoutCsrfToken(post, filledIn(page, typed)).body())
                .contains("Your changes are saved.");
    }

    @Test
    void nextAuthorInTheSameBrowserNeverGetsTheText() {
        Visitor later = author.restarted();
        later.submitWithoutCsrfToken("/posts", form);

        assertThat(List.of(
                        later.signIn(BOB, PASSWORD),
                        later.open("/posts/new"),
                        later.submit("/unsaved", form),
                        later.submitWithoutCsrfToken("/posts", form)))
                .allSatisfy(page -> assertThat(page.body()).doesNotContain(words));
        assertThat(stored()).isZero();
    }

    @Test
    void formOfAnotherSiteIsRefusedAndNotShown() {
        form.put("_csrf", guest().csrfToken());
        for (Visitor visitor : List.of(author, guest())) {
            for (String origin : List.of("https://elsewhere.example", "null")) {
                HttpResponse<String> page = visitor.submitWithoutCsrfToken("/posts", form, "Origin", origin);

                assertThat(page.statusCode()).isEqualTo(403);
                assertThat(page.body()).doesNotContain(words);
            }
        }
        assertThat(stored()).isZero();
    }

    @Test
    void passwordCountsOnlyWithAGoodCsrfToken() {
        Visitor later = author.restarted();
        form.put("password", PASSWORD);

        assertHandedBack(later.submitWithoutCsrfToken("/posts", form));
        assertThat(later.open("/posts/new").uri()).hasPath("/login");
    }

    @Test
    void guessesAreThrottledAndTheTextStays() {
        Visitor later = author.restarted();
        HttpResponse<String> page = later.submitWithoutCsrfToken("/posts", form);
        for (String password : List.of("1", "2", "3", "4", "5", PASSWORD)) {
            page = later.submitWithoutCsrfToken("/posts", filledIn(page, withPassword(password)));
        }

        assertHandedBack(page);
        assertThat(page.body()).contains("Too many wrong passwords");
    }

    @Test
    void policyStillDecidesAfterThePassword() {
        Visitor later = author.restarted();
        HttpResponse<String> page = later.submitWithoutCsrfToken("/posts/1", form);

        assertRefused(
                later.submitWithoutCsrfToken("/posts/1", filledIn(page, withPassword(PASSWORD))),
                "Only its author or an editor may edit this post.");
        assertThat(stored()).isZero();
    }

    @Test
    void errorPageHasHerTextWhenThePostWasLockedOrRemovedMeanwhile() {
        String post = author.submit("/posts", Map.of("title", "Old", "body", "Old."))
                .uri()
                .getPath();
        Map<String, String> edit = filledIn(author.open(post + "/edit"), typed);
        Visitor manager = staff(MANAGER);

        manager.submit("/admin" + post + "/lock", Map.of());
        assertRefused(author.submitWithoutCsrfToken(post, edit), words);

        manager.submit("/admin" + post + "/delete", Map.of());
        assertThat(author.submitWithoutCsrfToken(post, edit).body()).contains("Nothing here", words);
    }

    @Test
    void markupStaysText() {
        String markup = "</textarea>\"><script>[[${7*7}]]";
        List.of("title", "body", "writer", "draft", "version").forEach(field -> form.put(field, markup));

        assertThat(guest().submitWithoutCsrfToken("/posts", form).body())
                .contains(HANDED_BACK, "&lt;script&gt;[[${7*7}]]")
                .doesNotContain("<script>");
    }

    private Map<String, String> withPassword(String password) {
        return Map.of("title", "Late", "body", words, "password", password);
    }

    private void assertHandedBack(HttpResponse<String> page) {
        assertThat(page.statusCode()).isEqualTo(403);
        assertThat(page.body()).contains(HANDED_BACK, "value=\"Late\"", words);
        assertThat(stored()).isZero();
    }

    private long stored() {
        return database.sql("""
                select (select count(*) from posts where body = :words)
                     + (select count(*) from publication_posts where body = :words)
                """).param("words", words).query(Long.class).single();
    }
}
