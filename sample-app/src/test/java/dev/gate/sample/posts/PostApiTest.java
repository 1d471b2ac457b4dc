package dev.gate.sample.posts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.ApiClient;
import dev.gate.sample.RunningSite;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PostApiTest extends RunningSite {

    private static final String REVISION = "{\"title\": \"Revised\", \"body\": \"New text.\"}";

    private ApiClient alice;
    private String post;

    @BeforeEach
    void alicePublishesAPost() {
        alice = apiAs(ALICE);
        HttpResponse<String> created = alice.post("/api/posts", "{\"title\": \"Original\", \"body\": \"Text.\"}");
        assertThat(created.statusCode()).isEqualTo(201);
        post = created.headers().firstValue("Location").orElseThrow();
    }

    @Test
    void guestReadsTheNewestPostFirstAndLearnsOnlyItsAuthorsName() {
        JsonNode newest = json(apiAsGuest().get("/api/posts")).at("/posts/0");

        assertThat(newest).isEqualTo(json(apiAsGuest().get(post)));
        assertThat(newest.at("/author/name").asString()).isEqualTo("Alice");
        assertThat(newest.get("author").propertyNames()).containsExactly("id", "name");
    }

    @Test
    void authorUpdatesHerPostWithoutStartingASession() {
        HttpResponse<String> updated = alice.put(post, REVISION);

        assertThat(updated.statusCode()).isEqualTo(200);
        assertThat(updated.headers().allValues("Set-Cookie")).isEmpty();
        assertThat(json(updated)).isEqualTo(json(alice.get(post)));
        assertThat(storedTitle()).isEqualTo("Revised");
    }

    @Test
    void authorDeletesHerPost() {
        assertThat(alice.delete(post).statusCode()).isEqualTo(204);
        assertThat(alice.get(post).statusCode()).isEqualTo(404);
    }

    @Test
    void strangerGets403WithThePolicysMessage() {
        ApiClient bob = apiAs(BOB);

        assertProblem(bob.put(post, REVISION), 403, "Only its author or an editor may edit this post.");
        assertProblem(bob.delete(post), 403, "Only its author may delete this post.");
        assertThat(storedTitle()).isEqualTo("Original");
    }

    @Test
    void strangerWithAnInvalidBodyGets403NotFieldErrors() {
        ApiClient bob = apiAs(BOB);
        for (HttpResponse<String> response :
                List.of(bob.put(post, "{}"), bob.put(post, "{"), bob.patch(post, "{\"title\": \"\"}"))) {
            assertProblem(response, 403, "Only its author or an editor may edit this post.");
            assertThat(json(response).has("errors")).isFalse();
        }
    }

    @Test
    void patchChangesOnlyWhatItNamesAndOnlyForWhoeverMayUpdate() {
        assertThat(apiAs(BOB).patch(post, REVISION).statusCode()).isEqualTo(403);
        assertThat(json(alice.patch(post, "{\"title\": \" \"}"))
                        .at("/errors/title")
                        .asString())
                .contains("1 to 120 characters");
        assertThat(storedTitle()).isEqualTo("Original");

        assertThat(alice.patch(post, "{\"title\": \"Patched\"}").statusCode()).isEqualTo(200);
        assertThat(storedTitle()).isEqualTo("Patched");
        assertThat(json(alice.get(post)).get("body").asString()).isEqualTo("Text.");
    }

    @Test
    void eachPostSaysWhatTheCallerMayDo() {
        assertThat(allowedTo(alice)).containsExactly("create", "delete", "update", "view", "viewAny");
        assertThat(allowedTo(apiAs(EDITOR))).containsExactly("create", "update", "view", "viewAny");
        assertThat(allowedTo(apiAs(BOB))).containsExactly("create", "view", "viewAny");
        assertThat(allowedTo(apiAsGuest())).containsExactly("view", "viewAny");
    }

    @Test
    void editorUpdatesAnothersPostButCannotDeleteIt() {
        assertProblem(apiAs(EDITOR).delete(post), 403, "Only its author may delete this post.");
        assertThat(apiAs(EDITOR).put(post, REVISION).statusCode()).isEqualTo(200);
    }

    @Test
    void guestAndWrongTokenGet401() {
        for (ApiClient client : List.of(apiAsGuest(), apiWithToken("wrong"))) {
            assertThat(List.of(
                            client.post("/api/posts", REVISION),
                            client.put(post, REVISION),
                            client.patch(post, REVISION),
                            client.delete(post)))
                    .allSatisfy(response -> {
                        assertThat(response.statusCode()).isEqualTo(401);
                        assertThat(response.headers()
                                        .firstValue("WWW-Authenticate")
                                        .orElseThrow())
                                .startsWith("Bearer");
                    });
        }
        assertThat(storedTitle()).isEqualTo("Original");
    }

    @Test
    void bodyCannotChooseTheAuthorOrTheId() {
        JsonNode original = json(alice.get(post));
        String forged = "{\"title\": \"Forged\", \"body\": \"Text.\", \"id\": %s, \"author\": %s}"
                .formatted(original.get("id"), original.get("author"));

        JsonNode created = json(apiAs(BOB).post("/api/posts", forged));

        assertThat(created.at("/author/name").asString()).isEqualTo("Bob");
        assertThat(storedTitle()).isEqualTo("Original");
    }

    @Test
    void invalidPostGets400WithAnErrorForEachField() {
        HttpResponse<String> response = alice.put(post, "{\"title\": \"%s\"}".formatted("t".repeat(121)));

        assertProblem(response, 400, "The post is not valid.");
        assertThat(json(response).at("/errors/title").asString()).contains("120 characters");
        assertThat(json(response).at("/errors/body").asString()).isEqualTo("Write some text for the post.");
        assertThat(storedTitle()).isEqualTo("Original");
    }

    @Test
    void bodyThatIsNoJsonObjectIsToldWhatToSend() {
        for (String body : List.of("", "{", "[]", "null", "{\"title\": {}}")) {
            assertProblem(alice.put(post, body), 400, "Send a JSON object with the strings \"title\" and \"body\".");
        }
        assertProblem(
                alice.send("POST", "/api/posts", "text/plain", REVISION),
                415,
                "Send the post with Content-Type: application/json.");
    }

    @Test
    void idThatMatchesNoPostIs404() {
        for (String id : List.of("987654", "abc", "99999999999999999999")) {
            String path = "/api/posts/" + id;
            for (HttpResponse<String> response : List.of(
                    alice.get(path), alice.put(path, REVISION), alice.patch(path, REVISION), alice.delete(path))) {
                assertProblem(response, 404, "There is nothing at this address.");
            }
        }
    }

    @Test
    void errorThatNoHandlerAnswersIsProblemJsonToo() {
        Map.of(
                        alice.get("/api/nothing"), 404,
                        alice.post("/api/nothing", REVISION), 404,
                        apiAsGuest().get("/api/posts/1/nothing"), 404,
                        apiAsGuest().get("/api/nothing"), 401,
                        alice.delete("/api/posts"), 405,
                        apiWith(Map.of("Accept", "text/csv")).get("/api/posts"), 406,
                        signedIn(ALICE).fetch("PUT", post, REVISION, Map.of()), 403)
                .forEach((answer, status) -> {
                    assertThat(answer.statusCode()).as("%s", answer).isEqualTo(status);
                    assertThat(answer.headers().firstValue("Content-Type").orElseThrow())
                            .startsWith("application/problem+json");
                    assertThat(json(answer).get("status").asInt()).isEqualTo(status);
                    assertThat(json(answer).get("title").asString()).isNotBlank();
                });
    }

    private static void assertProblem(HttpResponse<String> response, int status, String detail) {
        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(json(response).get("detail").asString()).isEqualTo(detail);
    }

    private static List<String> allowedTo(ApiClient client) {
        JsonNode abilities = json(client.get("/api/posts")).at("/posts/0/abilities");
        return abilities.propertyNames().stream()
                .filter(ability -> abilities.get(ability).asBoolean())
                .toList();
    }

    private String storedTitle() {
        return json(apiAsGuest().get(post)).get("title").asString();
    }

    private static JsonNode json(HttpResponse<String> response) {
        return JsonMapper.shared().readTree(response.body());
    }
}
