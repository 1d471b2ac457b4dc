package dev.gate.sample.posts;

import static dev.gate.sample.Visitor.filledIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.ApiClient;
import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StaleEditsTest extends RunningSite {

    private static final Map<String, String> HERS = Map.of("title", "Hers", "body", "The author wrote this.");
    private static final Map<String, String> EDITORS = Map.of("title", "Tidied", "body", "The editor wrote this.");
    private static final String FIRST_VERSION = "{\"title\": \"By program\", \"body\": \"Text.\", \"version\": 0}";

    private Visitor alice;
    private String post;

    @BeforeEach
    void alicePublishesAPost() {
        alice = signedIn(ALICE);
        post = alice.submit("/posts", Map.of("title", "Original", "body", "Text."))
                .uri()
                .getPath();
    }

    @Test
    void secondToSaveIsToldKeepsHerTextAndMaySaveAgain() {
        Visitor editor = signedIn(EDITOR);
        Map<String, String> hers = filledIn(alice.open(post + "/edit"), HERS);
        editor.submitWithoutCsrfToken(post, filledIn(editor.open(post + "/edit"), EDITORS));

        HttpResponse<String> page = alice.submitWithoutCsrfToken(post, hers);

        assertThat(page.statusCode()).isEqualTo(409);
        assertThat(page.body())
                .contains("Somebody saved this post", "The author wrote this.</textarea>", "The editor wrote this.");
        assertThat(guest().open(post).body()).contains("<h1>Tidied</h1>");
        assertThat(alice.submitWithoutCsrfToken(post, filledIn(page, HERS)).body())
                .contains("<h1>Hers</h1>");
    }

    @Test
    void formThatComesBackInvalidKeepsItsVersion() {
        Map<String, String> invalid = filledIn(alice.open(post + "/edit"), Map.of("title", "", "body", "Text."));
        signedIn(EDITOR).submit(post, EDITORS);

        HttpResponse<String> page = alice.submitWithoutCsrfToken(post, invalid);

        assertThat(alice.submitWithoutCsrfToken(post, filledIn(page, HERS)).statusCode())
                .isEqualTo(409);
        assertThat(alice.submit(post, Map.of("title", "T", "body", "Kept.", "version", "x")))
                .satisfies(answer -> assertThat(answer.statusCode()).isEqualTo(400))
                .satisfies(answer -> assertThat(answer.body()).contains("Kept."));
    }

    @Test
    void choosingReviewersAndPublishingSpoilNoOpenForm() {
        String draft = alice.submit("/posts", Map.of("title", "Draft", "body", "Text.", "draft", "true"))
                .uri()
                .getPath();
        Map<String, String> form = filledIn(alice.open(draft + "/edit"), HERS);

        alice.submit(draft + "/reviewers", Map.of("reviewer", "2"));
        alice.submit(draft + "/publish", Map.of());

        assertThat(alice.submitWithoutCsrfToken(draft, form).body()).contains("Your changes are saved.");
        assertThat(guest().open(draft).body()).contains("<h1>Hers</h1>");
    }

    @Test
    void programThatNamesAnOldVersionGets409() {
        ApiClient api = apiAs(ALICE);
        assertThat(api.get("/api" + post).body()).contains("\"version\":0");
        assertThat(api.patch("/api" + post, "{\"title\": \"First\", \"version\": 0}")
                        .body())
                .contains("\"version\":1");

        assertThat(List.of(api.put("/api" + post, FIRST_VERSION), api.patch("/api" + post, FIRST_VERSION)))
                .allSatisfy(answer -> {
                    assertThat(answer.statusCode()).isEqualTo(409);
                    assertThat(answer.body()).contains("The post has changed since you read it.");
                });
        assertThat(guest().open(post).body()).contains("<h1>First</h1>");
    }

    @Test
    void ofEditsAtTheSameMomentOneWinsUnlessTheyNameNoVersion() {
        ApiClient api = apiAs(ALICE);

        assertThat(atOnce(4, () -> api.put("/api" + post, FIRST_VERSION).statusCode()))
                .containsExactlyInAnyOrder(200, 409, 409, 409);
        assertThat(atOnce(
                        8,
                        () -> api.put("/api" + post, "{\"title\": \"Any\", \"body\": \"Text.\"}")
                                .statusCode()))
                .containsOnly(200);
    }
}
