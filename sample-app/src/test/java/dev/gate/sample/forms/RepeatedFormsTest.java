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

class RepeatedFormsTest extends RunningSite {

    private final String title = UUID.randomUUID().toString();
    private final Map<String, String> typed = Map.of("title", title, "body", "Text.");

    private Visitor alice;

    @BeforeEach
    void aliceSignsIn() {
        alice = signedIn(ALICE);
    }

    @Test
    void draftIsSavedEditedPublishedAndDeletedOnce() {
        String post = sendRepeatedly(alice, "/posts", Map.of("title", title, "body", "Text.", "draft", "true"));
        assertThat(rowsIn("posts")).isOne();

        assertThat(sendRepeatedly(alice, post, Map.of("title", title, "body", "More.", "version", "0")))
                .isEqualTo(post);
        assertThat(sendRepeatedly(alice, post + "/publish", Map.of())).isEqualTo(post);
        assertThat(guest().open(post).body()).contains("More.");

        assertThat(sendRepeatedly(alice, post + "/delete", Map.of())).isEqualTo("/");
        assertThat(rowsIn("posts")).isZero();
    }

    @Test
    void postOfAPublicationIsSharedAndDeletedOnce() {
        String post = sendRepeatedly(alice, "/publications/field-notes/posts", typed);
        assertThat(rowsIn("publication_posts")).isOne();

        sendRepeatedly(alice, post + "/delete", Map.of());
        assertThat(rowsIn("publication_posts")).isZero();
    }

    @Test
    void managerRemovesAPostOnce() {
        String post = alice.submit("/posts", typed).uri().getPath();

        assertThat(sendRepeatedly(staff(MANAGER), "/admin" + post + "/delete", Map.of()))
                .isEqualTo("/admin");
        assertThat(rowsIn("posts")).isZero();
    }

    @Test
    void tokenIsMadeAndRevokedOnce() {
        sendRepeatedly(alice, "/account/token", Map.of("name", title));
        long id = database.sql("select id from personal_access_tokens where name = ?")
                .param(title)
                .query(Long.class)
                .single();

        assertThat(sendRepeatedly(alice, "/account/token/" + id + "/revoke", Map.of()))
                .isEqualTo("/account/token");
        assertThat(alice.open("/account/token").body()).doesNotContain(title);
    }

    @Test
    void otherTextOrAnotherPageIsNoRepeat() {
        Map<String, String> form = filledIn(alice.open("/posts/new"), typed);
        alice.submitWithoutCsrfToken("/posts", form);

        form.put("body", "Other text.");
        alice.submitWithoutCsrfToken("/posts", form);
        alice.submitWithoutCsrfToken("/posts", filledIn(alice.open("/posts/new"), typed));

        assertThat(rowsIn("posts")).isEqualTo(3);
    }

    @Test
    void formIsCarriedOutAgainAfterAnotherOne() {
        Map<String, String> form = Map.of("_csrf", alice.csrfToken());
        alice.submitWithoutCsrfToken("/account/token/revoke", form);
        alice.createToken(Map.of("name", title));

        assertThat(alice.submitWithoutCsrfToken("/account/token/revoke", form).body())
                .doesNotContain(title);
    }

    @Test
    void jsonIsNoFormThoughItsAddressHasTheCsrfToken() {
        String address = "/api/posts?_csrf=" + alice.csrfToken();

        for (String body : List.of("One.", "Two.")) {
            String json = "{\"title\": \"" + title + "\", \"body\": \"" + body + "\"}";
            assertThat(alice.fetch("POST", address, json, Map.of()).statusCode())
                    .isEqualTo(201);
        }
        assertThat(rowsIn("posts")).isEqualTo(2);
    }

    @Test
    void bodyOfAnotherTypeIsNoFormOutsideTheApiEither() {
        String address = "/posts?title=" + title + "&body=Text.&_csrf=" + alice.csrfToken();

        alice.fetch("POST", address, "[1]", Map.of());
        alice.fetch("POST", address, "[2]", Map.of());

        assertThat(rowsIn("posts")).isEqualTo(2);
    }

    @Test
    void formThatWasRefusedMayBeSentAgain() {
        String post = alice.submit("/posts", typed).uri().getPath();
        Map<String, String> form = Map.of("_csrf", alice.csrfToken());
        Visitor moderator = staff(MODERATOR);
        moderator.submit("/admin" + post + "/lock", Map.of());
        assertRefused(alice.submitWithoutCsrfToken(post + "/delete", form), "A moderator has locked this post.");

        moderator.submit("/admin" + post + "/unlock", Map.of());

        assertThat(alice.submitWithoutCsrfToken(post + "/delete", form).body()).contains("The post is deleted.");
    }

    @Test
    void anotherUserWhoSendsTheSameFieldsIsRefused() {
        Map<String, String> form = filledIn(alice.open("/posts/new"), typed);
        alice.submitWithoutCsrfToken("/posts", form);

        assertRefused(signedIn(BOB).submitWithoutCsrfToken("/posts", form), "it may have expired");
    }

    @Test
    void recordOfAFormIsDroppedAfterAMinute() {
        database.sql(
                        "insert into sent_forms (id, browser, sent_at) values (?, '', current_timestamp - interval '61' second)")
                .param(title)
                .update();

        alice.submit("/posts", typed);

        assertThat(database.sql("select id from sent_forms").query(String.class).list())
                .isNotEmpty()
                .doesNotContain(title);
    }

    /** Sends one page's form several times at once, and again afterwards. All must lead to the path that it returns. */
    private static String sendRepeatedly(Visitor visitor, String action, Map<String, String> fields) {
        Map<String, String> form = filledIn(visitor.open("/login"), fields);
        List<HttpResponse<String>> pages = atOnce(4, () -> visitor.submitWithoutCsrfToken(action, form));
        HttpResponse<String> last = visitor.submitWithoutCsrfToken(action, form);

        assertThat(pages).allSatisfy(page -> {
            assertThat(page.statusCode()).isEqualTo(200).isEqualTo(last.statusCode());
            assertThat(page.uri()).isEqualTo(last.uri());
        });
        return last.uri().getPath();
    }

    private long rowsIn(String table) {
        return database.sql("select count(*) from " + table + " where title = ?")
                .param(title)
                .query(Long.class)
                .single();
    }
}
