package dev.gate.sample.posts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.jayway.jsonpath.JsonPath;
import dev.gate.sample.RunningSite;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ApiDocumentTest extends RunningSite {

    private static final String DOCUMENT = "/api/openapi";

    @Test
    void onlyAnAuthorGetsTheDocument() {
        for (String path : List.of(DOCUMENT, DOCUMENT + ".yaml")) {
            assertThat(apiAsGuest().get(path).statusCode()).isEqualTo(401);
            assertThat(apiWithToken("wrong").get(path).statusCode()).isEqualTo(401);
            assertThat(staff(MANAGER).open(path).statusCode()).isEqualTo(401);
        }
        assertThat(signedIn(BOB).open(DOCUMENT).body()).contains("\"title\":\"Inkwell\"");
        assertThat(apiAs(newAuthor()).get(DOCUMENT + ".yaml").body()).contains("title: Inkwell");
        assertThat(signedIn(BOB).open("/v3/api-docs").statusCode()).isEqualTo(404);
    }

    @Test
    void documentHasNoEntityAndNoFieldOfAUser() {
        String document = document();

        assertThat(JsonPath.<Map<String, Object>>read(document, "$.components.schemas"))
                .containsOnlyKeys("Author", "GateDenial", "Listing", "PostForm", "PostJson", "PostPatch");
        assertThat(JsonPath.<Map<String, Object>>read(document, "$.components.schemas.Author.properties"))
                .containsOnlyKeys("id", "name");
        assertThat(JsonPath.<Map<String, Object>>read(document, "$.components.schemas.PostPatch.properties"))
                .containsOnlyKeys("title", "body", "version");
        assertThat(document)
                .doesNotContainIgnoringCase("password", "hash", "remember", "apiToken", "api_token", "email", "editor");
    }

    @Test
    void clientSendsAPostsIdAndNeverAnAuthor() {
        String document = document();

        assertThat(JsonPath.<List<String>>read(document, "$..parameters[*].name"))
                .containsOnly("q", "page", "post");
        assertThat(JsonPath.<List<Object>>read(document, "$..parameters[?(@.in == 'path')].schema"))
                .hasSize(5)
                .containsOnly(Map.of("type", "integer", "format", "int64"));
    }

    @Test
    void eachOperationListsItsAbilitiesAndDenials() {
        Map<String, Map<String, Map<String, Object>>> paths = JsonPath.read(document(), "$.paths");
        Map<String, Object> abilities = new HashMap<>();

        paths.forEach((path, operations) -> operations.forEach((method, operation) -> {
            String name = method + " " + path;
            String success = name.equals("post /api/posts") ? "201" : method.equals("delete") ? "204" : "200";
            assertThat(JsonPath.<Map<String, Object>>read(operation, "$.responses"))
                    .as(name)
                    .containsOnlyKeys(success, "401", "403", "404");
            abilities.put(name, operation.get("x-abilities"));
        }));

        assertThat(abilities)
                .containsOnly(
                        entry("get /api/posts", List.of("viewAny")),
                        entry("post /api/posts", List.of("create")),
                        entry("get /api/posts/{post}", List.of("view")),
                        entry("put /api/posts/{post}", List.of("update")),
                        entry("patch /api/posts/{post}", List.of("view", "update")),
                        entry("post /api/posts/{post}/publish", List.of("publish")),
                        entry("delete /api/posts/{post}", List.of("delete")));
    }

    private String document() {
        HttpResponse<String> response = apiAs(newAuthor()).get(DOCUMENT);
        assertThat(response.statusCode()).isEqualTo(200);
        return response.body();
    }
}
