package dev.gate.sample.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.RunningSite;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What goes wrong around a form in a real browser: an ended session, a double click, and a second writer. */
class FormsInABrowserTest extends RunningSite {

    private static final String TEXT = "Hard-won words.\n\nAnd more of them.";

    private final String title = "Notes " + UUID.randomUUID().toString().substring(0, 8);

    @AutoClose
    private Chromium browser;

    @BeforeEach
    void aliceWritesAPost() throws IOException {
        browser = new Chromium(site());
        browser.open("/posts/new");
        browser.type("username", "Alice@example.com");
        browser.type("password", PASSWORD);
        browser.pressEnterIn("password");
        browser.type("title", title);
        browser.type("body", TEXT);
    }

    @Test
    void textOutlivesAStaffSignInAndTheEndOfTheSession() throws IOException {
        browser.inAnotherTab(() -> {
            browser.open("/admin");
            browser.type("username", MODERATOR);
            browser.type("password", PASSWORD);
            browser.follow("main", "Sign in as staff");
        });
        browser.follow("main", "Save draft");
        assertThat(browser.text()).contains("The form had expired.");
        assertThat(browser.valueOf("body")).isEqualTo(TEXT);

        browser.dropCookie("JSESSIONID");
        browser.follow("main", "Send again");
        assertThat(browser.text()).contains("You were signed out.");
        assertThat(stored()).isZero();
        browser.screenshot("unsaved");

        browser.type("password", PASSWORD);
        browser.follow("main", "Send again");
        assertThat(browser.text()).contains("Your draft is saved.", title, "And more of them.");
    }

    @Test
    void doubleClickPublishesAndDeletesOnce() {
        browser.doubleClick("main", "Publish");
        assertThat(browser.text()).contains("Your post is published.");
        assertThat(stored()).isOne();

        browser.press("main", "Delete");
        browser.doubleClick("main", "Delete post");
        assertThat(browser.text()).contains("The post is deleted.");
    }

    @Test
    void secondClickThatTheScriptDoesNotStopShowsTheFirstOnesOutcome() {
        browser.pressEnterIn("title");
        assertThat(browser.text()).contains("Your draft is saved.");

        sendAndDropTheAnswer("form[action$=publish]");
        browser.follow("main", "Publish");
        assertThat(browser.text()).contains("Your post is published.");

        sendAndDropTheAnswer("#confirm-delete");
        browser.press("main", "Delete");
        browser.follow("main", "Delete post");
        assertThat(browser.text()).contains("The post is deleted.");

        browser.open("/posts/new");
        browser.type("title", title);
        browser.type("body", "One line.");
        sendAndDropTheAnswer("main form");
        browser.follow("main", "Publish");
        assertThat(stored()).isOne();
    }

    @Test
    void authorWhoSavesAfterTheEditorIsToldAndKeepsHerText() throws IOException {
        browser.follow("main", "Publish");
        String post = browser.path();
        browser.follow("main", "Edit");
        browser.type("body", "Her second thoughts.");
        signedIn(EDITOR).submit(post, Map.of("title", title, "body", "The editor's cut.", "version", "0"));

        browser.follow("main", "Save changes");
        assertThat(browser.text()).contains("Somebody saved this post while you were editing it", "The editor's cut.");
        assertThat(browser.valueOf("body")).isEqualTo("Her second thoughts.");
        browser.screenshot("stale-edit");

        browser.follow("main", "Save changes");
        assertThat(browser.text()).contains("Your changes are saved.", "Her second thoughts.");
    }

    @Test
    void tickCountsForADemoAccountAfterAWrongPassword() {
        browser.follow("header", "Sign out");
        browser.tick("Remember me");
        browser.type("username", BOB);
        browser.type("password", "a slip");
        browser.follow("main", "Sign in");
        browser.follow(".demo", browser.controlsIn(".demo").get(1));

        browser.dropCookie("JSESSIONID");
        browser.open("/posts/new");
        assertThat(browser.text()).contains("Bob", "Write a post");
    }

    /** The first request of a double click, in a browser that runs none of the site's scripts. */
    private void sendAndDropTheAnswer(String form) {
        assertThat(browser.run("""
                        const form = document.querySelector('%s');
                        const body = new URLSearchParams(new FormData(form));
                        return fetch(form.action, {method: 'POST', body, redirect: 'manual'}).then(answer => answer.type)
                        """.formatted(form))).isEqualTo("opaqueredirect");
    }

    private long stored() {
        return database.sql("select count(*) from posts where title = ?")
                .param(title)
                .query(Long.class)
                .single();
    }
}
