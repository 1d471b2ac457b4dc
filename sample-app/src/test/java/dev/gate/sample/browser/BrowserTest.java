package dev.gate.sample.browser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.RunningSite;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Walks through the site in a real browser, and leaves screenshots in target/screenshots. */
class BrowserTest extends RunningSite {

    private static final String BUTTONS = "main > .actions";

    @Test
    void authorEditsHerOwnPostAndIsRefusedAnothers() throws IOException {
        String own = publish(ALICE, "Notes from the allotment");
        String foreign = publish(BOB, "Ten walks by the river");
        try (Chromium browser = new Chromium(site())) {
            browser.open(own);
            assertThat(browser.controlsIn(BUTTONS)).isEmpty();
            browser.follow("header", "Sign in");
            signIn(browser, ALICE, "Sign in");
            assertThat(browser.controlsIn("main")).contains("Write a post");
            browser.screenshot("posts");

            browser.open(own);
            assertThat(browser.controlsIn(BUTTONS)).containsExactly("Edit", "Delete");
            browser.follow(BUTTONS, "Edit");
            browser.type("title", "More notes from the allotment");
            browser.follow("main", "Save changes");
            assertThat(browser.text()).contains("Your changes are saved.", "More notes from the allotment");
            browser.screenshot("own-post");

            browser.open(foreign);
            assertThat(browser.text()).contains("Ten walks by the river");
            assertThat(browser.controlsIn(BUTTONS)).isEmpty();
            browser.screenshot("anothers-post");

            browser.open(foreign + "/edit");
            assertThat(browser.text()).contains("403", "Only its author or an editor may edit this post.");
            browser.screenshot("403");

            browser.open("/posts/987654");
            assertThat(browser.text()).contains("404", "Nothing here");
            browser.screenshot("404");
        }
    }

    @Test
    void writerSharesAPostWithHisPublicationAndDeletesIt() throws IOException {
        try (Chromium browser = new Chromium(site())) {
            browser.open("/login");
            signIn(browser, BOB, "Sign in");
            browser.follow("header", "Publications");
            browser.screenshot("publications");
            browser.follow("main", "Field Notes");
            browser.follow("main", "Write a post");
            browser.type("body", "Sow the beans.\n\nThen mend the fence.");
            browser.type("title", "Plans for spring" + Keys.ENTER);
            assertThat(browser.path()).as("Enter shares nothing").endsWith("/posts/new");
            browser.screenshot("publication-form");
            browser.follow("main", "Share with the members");
            browser.screenshot("publication-post");
            browser.follow("main", "Field Notes");
            browser.screenshot("publication");

            browser.becomePhone();
            assertThat(browser.scrollsSideways()).isFalse();
            browser.screenshot("publication-on-a-phone");
            browser.press(".rows li", "Delete");
            browser.follow(".rows li", "Delete post");
            assertThat(browser.text()).contains("The post is deleted.").doesNotContain("Plans for spring");
        }
    }

    @Test
    void moderatorLocksAPostAndOnlyAManagerRemovesIt() throws IOException {
        String post = publish(BOB, "Cheap watches, this week only");
        String row = "#post-" + post.replace("/posts/", "");
        try (Chromium browser = new Chromium(site())) {
            browser.open("/login");
            signIn(browser, BOB, "Sign in");
            browser.open("/admin");
            assertThat(browser.path()).isEqualTo("/admin/login");
            signIn(browser, MODERATOR, "Sign in as staff");
            assertThat(browser.controlsIn(row + " > .actions")).containsExactly("Lock");
            browser.follow(row, "Lock");

            browser.open(post);
            assertThat(browser.text()).contains("A moderator has locked this post.");
            assertThat(browser.controlsIn(BUTTONS)).containsExactly("Moderate");
            browser.screenshot("locked-post");

            browser.follow("nav.staff", "Sign out");
            signIn(browser, MANAGER, "Sign in as staff");
            assertThat(browser.controlsIn(row + " > .actions")).containsExactly("Unlock", "Remove");
            browser.screenshot("back-office");
            browser.press(row, "Remove");
            browser.follow(row, "Remove post");
            assertThat(browser.text()).contains("is removed.");
        }
        assertThat(guest().open(post).statusCode()).isEqualTo(404);
    }

    @Test
    void authorTakesADraftFromReviewToPublicationOnAPhone() throws IOException {
        try (Chromium browser = new Chromium(site())) {
            browser.becomePhone();
            browser.open("/login");
            signIn(browser, ALICE, "Sign in");
            browser.follow(".pager", "Older");
            assertThat(browser.text()).contains("Page 2 of");
            assertThat(browser.scrollsSideways()).isFalse();
            browser.screenshot("phone-second-page");

            browser.follow("main", "Write a post");
            browser.type("title", "What the frost left");
            browser.type("body", "Leeks, mostly.");
            browser.follow("main", "Save draft");
            String draft = browser.path();
            browser.follow(BUTTONS, "Reviewers");
            browser.tick("Bob");
            assertThat(browser.scrollsSideways()).isFalse();
            browser.screenshot("phone-reviewers");
            browser.follow("main", "Save reviewers");
            assertThat(browser.text()).contains("This draft shows only to its author and to Bob.");
            assertThat(browser.controlsIn(BUTTONS)).containsExactly("Publish", "Reviewers", "Edit", "Delete");
            assertThat(browser.scrollsSideways()).isFalse();
            browser.screenshot("phone-draft");
            assertThat(guest().open(draft).statusCode()).isEqualTo(404);

            browser.follow(BUTTONS, "Publish");
            assertThat(browser.controlsIn(BUTTONS)).containsExactly("Edit", "Delete");
            assertThat(guest().open(draft).statusCode()).isEqualTo(200);
        }
    }

    @Test
    void authorMakesAReadOnlyTokenOnAPhoneAndHerPageCallsTheApi() throws IOException {
        try (Chromium browser = new Chromium(site())) {
            browser.becomePhone();
            browser.open("/account/token");
            signIn(browser, newAuthor(), "Sign in");
            browser.type("name", "Feed reader");
            browser.follow("main", "Create token");
            assertThat(browser.text()).contains("Copy your token now", "Feed reader", "Read-only", "Not used yet.");
            assertThat(browser.scrollsSideways()).isFalse();
            browser.screenshot("phone-tokens");

            String write = """
                    return fetch('/api/posts', {
                      method: 'POST',
                      headers: {'Content-Type': 'application/json', 'X-CSRF-TOKEN': %s},
                      body: JSON.stringify({title: 'By a script', body: 'Text.'})
                    }).then(answer => answer.status)""";
            assertThat(browser.run(write.formatted("document.querySelector('[name=_csrf]').value")))
                    .isEqualTo(201L);
            assertThat(browser.run(write.formatted("'forged'"))).isEqualTo(403L);

            browser.follow(".rows", "Revoke");
            assertThat(browser.text()).contains("The token is revoked.", "You have no token.");
        }
    }

    @Test
    void doubleClickSendsAFormOnce() throws IOException {
        try (Chromium browser = new Chromium(site())) {
            browser.open("/login");

            // The last listener sees what the browser would send, and keeps the page from being left.
            Object sent = browser.run("""
                    const sent = [];
                    addEventListener('submit', event => {
                      sent.push(!event.defaultPrevented);
                      event.preventDefault();
                    });
                    document.querySelector('.account').click();
                    document.querySelector('.account').click();
                    return sent""");

            assertThat(sent).isEqualTo(List.of(true, false));
        }
    }

    private String publish(String author, String title) {
        return signedIn(author)
                .submit("/posts", Map.of("title", title, "body", "A few lines, to be going on with."))
                .uri()
                .getPath();
    }

    private static void signIn(Chromium browser, String email, String button) {
        browser.type("username", email);
        browser.type("password", PASSWORD);
        browser.follow("main", button);
    }
}
