package dev.gate.sample.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.ApiClient;
import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import java.net.http.HttpResponse;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpHeaders;

class TokenPageTest extends RunningSite {

    private static final String PAGE = "/account/token";
    private static final String POST = "{\"title\": \"By token\", \"body\": \"Text.\"}";

    private Visitor author;
    private String token;

    @BeforeEach
    void authorCreatesAToken() {
        author = signedIn(newAuthor());
        token = author.createToken(Map.of("name", "Deploy <b>", "access", "write", "days", "30"));
    }

    @Test
    void tokenIsShownOnceAndThenListedWithItsExpiryAndLastUse() {
        assertThat(author.open(PAGE).body())
                .contains("Deploy &lt;b&gt;", "Read and write", "Not used yet.")
                .containsPattern("Expires on \\d+ \\w+ \\d{4}")
                .doesNotContain(secretOf(token));

        assertThat(publishWith(apiWithToken(token))).isEqualTo(201);

        assertThat(author.open(PAGE).body()).contains("Last used on").doesNotContain("Not used yet.");
    }

    @Test
    void onlyTheHashIsStoredAndItIsNoToken() throws NoSuchAlgorithmException {
        String stored = database.sql("select token from personal_access_tokens where id = ?")
                .param(idOf(token))
                .query(String.class)
                .single();

        assertThat(HexFormat.of().parseHex(stored))
                .isEqualTo(MessageDigest.getInstance("SHA-256")
                        .digest(secretOf(token).getBytes(UTF_8)));
        assertThat(publishWith(apiWithToken(stored))).isEqualTo(401);
        assertThat(publishWith(apiWithToken(idOf(token) + "|" + stored))).isEqualTo(401);
    }

    @Test
    void readOnlyTokenReadsHerDraftAndWritesNothing() {
        String draft = apiWithToken(token)
                .post("/api/posts", "{\"title\": \"Unseen\", \"body\": \"Text.\", \"draft\": true}")
                .headers()
                .firstValue("Location")
                .orElseThrow();
        ApiClient reader = apiWithToken(author.createToken(Map.of("name", "Reader", "access", "read", "days", "")));

        assertThat(author.open(PAGE).body()).contains("Read-only", "Never expires.");
        assertThat(reader.get("/api/posts").body()).contains("Unseen");
        assertThat(reader.get(draft).body()).contains("Unseen", "\"update\":false");
        assertThat(List.of(
                        reader.post("/api/posts", POST),
                        reader.put(draft, POST),
                        reader.patch(draft, POST),
                        reader.post(draft + "/publish", ""),
                        reader.delete(draft)))
                .allSatisfy(answer -> assertThat(answer.statusCode()).isEqualTo(403));
        // Post 6 is a draft of Alice's.
        assertThat(reader.delete("/api/posts/6").statusCode()).isEqualTo(404);
    }

    @Test
    void expiredTokenIsRefusedAndShownAsSuch() {
        database.sql("update personal_access_tokens set expires_at = timestamp '2020-05-15 12:00:00' where id = ?")
                .param(idOf(token))
                .update();

        assertThat(publishWith(apiWithToken(token))).isEqualTo(401);
        assertThat(author.open(PAGE).body()).containsPattern("Expired on 1[56] May 2020");
    }

    @Test
    void refusedTokenIs401EvenWhereAGuestMayRead() {
        String expired = author.createToken(Map.of("name", "Old"));
        database.sql("update personal_access_tokens set expires_at = timestamp '2020-05-15 12:00:00' where id = ?")
                .param(idOf(expired))
                .update();
        author.submit(PAGE + "/" + idOf(token) + "/revoke", Map.of());

        for (String header : List.of("Bearer " + token, "bearer " + token, "Bearer " + expired, "Bearer wrong")) {
            for (String path : List.of("/api/posts", "/api/posts?q=a", "/api/posts/1", "/api/posts/6")) {
                HttpResponse<String> answer =
                        apiWith(Map.of("Authorization", header)).get(path);

                assertThat(answer.statusCode()).as(path).isEqualTo(401);
                assertThat(answer.headers().allValues("WWW-Authenticate"))
                        .containsExactly("Bearer realm=\"api\", error=\"invalid_token\"");
            }
        }
        assertThat(apiAsGuest().get("/api/posts").statusCode()).isEqualTo(200);
    }

    @Test
    void badChoicesAreExplainedAndMakeNoToken() {
        Map.of(
                        Map.of("name", " "), "Give the token a name.",
                        Map.of("name", "\u00a0"), "Give the token a name.",
                        Map.of("name", "x".repeat(61)), "60 characters or fewer",
                        Map.of("name", "a\0b"), "Keep the name to one line.",
                        Map.of("name", "Bad", "access", "all"), "Choose what the token may do.",
                        Map.of("name", "Bad", "days", "0"), "Choose when the token expires.",
                        Map.of("name", "Bad", "days", "soon"), "Choose when the token expires.")
                .forEach((form, message) -> {
                    HttpResponse<String> page = author.submit(PAGE, form);
                    assertThat(page.statusCode()).isEqualTo(400);
                    assertThat(page.body()).contains(message).containsOnlyOnce("<li id=\"token-");
                });
    }

    @Test
    void requestWithNoNameReplacesOnlyTheTokenThatItMadeBefore() {
        String first = author.createToken();
        String second = author.createToken();

        assertThat(publishWith(apiWithToken(first))).isEqualTo(401);
        assertThat(publishWith(apiWithToken(second))).isEqualTo(201);
        assertThat(publishWith(apiWithToken(token))).isEqualTo(201);
    }

    @Test
    void onlyItsOwnerRevokesATokenAndHerOthersStay() {
        String other = author.createToken(Map.of("name", "Other", "access", "write"));
        String revoke = PAGE + "/" + idOf(token) + "/revoke";

        assertThat(signedIn(BOB).submit(revoke, Map.of()).statusCode()).isEqualTo(404);
        assertThat(publishWith(apiWithToken(token))).isEqualTo(201);

        assertThat(author.submit(revoke, Map.of()).body()).contains("The token is revoked.");
        assertThat(publishWith(apiWithToken(token))).isEqualTo(401);
        assertThat(publishWith(apiWithToken(other))).isEqualTo(201);
    }

    @Test
    void revokingAllEndsHerOwnTokensAlone() {
        ApiClient bob = apiAs(BOB);

        assertThat(author.submit(PAGE + "/revoke", Map.of()).body())
                .contains("Your tokens are revoked.", "You have no token");
        assertThat(publishWith(apiWithToken(token))).isEqualTo(401);
        assertThat(publishWith(bob)).isEqualTo(201);
    }

    @Test
    void guestStaffAndAFormWithoutACsrfTokenChangeNothing() {
        Visitor manager = staff(MANAGER);

        for (String path : List.of(PAGE, PAGE + "/revoke", PAGE + "/" + idOf(token) + "/revoke")) {
            assertThat(guest().submit(path, Map.of()).uri()).hasPath("/login");
            assertThat(manager.submit(path, Map.of()).uri()).hasPath("/login");
            assertRefused(author.submitWithoutCsrfToken(path, Map.of()), "it may have expired");
        }
        assertThat(publishWith(apiWithToken(token))).isEqualTo(201);
    }

    @Test
    void tokenOpensNeitherThePagesNorTheBackOffice() {
        for (String path : new String[] {"/account/token", "/posts/new", "/admin"}) {
            assertThat(apiWith(Map.of("Authorization", "Bearer " + token, "Accept", "application/json"))
                            .get(path)
                            .statusCode())
                    .as(path)
                    .isEqualTo(401);
        }
    }

    @Test
    void signedInBrowserUsesTheApiWithItsCsrfTokenAlone() {
        Map<String, String> csrf = Map.of("X-CSRF-TOKEN", author.csrfToken());
        Map<String, String> badToken = Map.of("X-CSRF-TOKEN", author.csrfToken(), "Authorization", "Bearer 1|wrong");
        Visitor manager = staff(MANAGER);

        assertThat(author.fetch("POST", "/api/posts", POST, csrf).statusCode()).isEqualTo(201);
        assertThat(author.fetch("POST", "/api/posts", POST, Map.of()).statusCode())
                .isEqualTo(403);
        assertThat(author.fetch("POST", "/api/posts", POST, badToken).statusCode())
                .isEqualTo(401);
        assertThat(manager.fetch("POST", "/api/posts", POST, Map.of("X-CSRF-TOKEN", manager.csrfToken()))
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void passwordDoesNotOpenTheApi() {
        String basic = "Basic " + HttpHeaders.encodeBasicAuth(ALICE, PASSWORD, UTF_8);

        assertThat(publishWith(apiWith(Map.of("Authorization", basic)))).isEqualTo(401);
    }

    private static int publishWith(ApiClient client) {
        return client.post("/api/posts", POST).statusCode();
    }

    private static long idOf(String token) {
        return Long.parseLong(token.substring(0, token.indexOf('|')));
    }

    private static String secretOf(String token) {
        return token.substring(token.indexOf('|') + 1);
    }
}
