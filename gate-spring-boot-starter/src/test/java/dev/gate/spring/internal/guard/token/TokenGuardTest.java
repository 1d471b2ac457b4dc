package dev.gate.spring.internal.guard.token;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.spring.internal.guard.site.Admin;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.support.Client.Response;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokenGuardTest extends SiteTests {

    private static final String JSON = "application/json";

    private String token;

    @BeforeEach
    void issueToken() {
        token = guards.token("api").issueToken(Site.ALICE);
        customers.takeQueries();
    }

    @Test
    void tokenIsReadFromEveryPlaceAndCreatesNoSession() {
        assertThat(List.of(
                        client.bearer(token).get("/api/me"),
                        client.header("Authorization", "bearer " + token).send("DELETE", "/api/me"),
                        client.basic("whoever", token).get("/api/me"),
                        client.basic("", token).get("/api/me"),
                        client.get("/api/me?api_token=" + token),
                        client.postForm("/api/me", Map.of("api_token", token)),
                        client.send("PUT", "/api/me", "application/x-www-form-urlencoded", "api_token=" + token),
                        postJson("{\"a\": [{\"b\": \"}\\\"\"}], \"api_token\": \"" + token + "\"}"),
                        client.send(
                                "PATCH",
                                "/api/me",
                                "application/merge-patch+json",
                                "{\"api_token\":\"" + token + "\"}"),
                        client.bearer(token).get("/api/me?api_token=" + token),
                        client.bearer(token).get("/api/later")))
                .allSatisfy(response -> {
                    assertThat(response.body()).isEqualTo("api: customer alice");
                    assertThat(response.header("Set-Cookie")).isNull();
                });
    }

    @Test
    void guardReadsOnlyTheHeaderUnlessToldOtherwise() {
        String ops = guards.token("ops").issueToken(Site.ROOT);

        assertThat(client.bearer(ops).get("/api/v2/me").body()).isEqualTo("ops: admin root");
        assertChallenged(client.basic("root", ops).get("/api/v2/me"));
        assertChallenged(client.get("/api/v2/me?api_token=" + ops));
    }

    @Test
    void guestIsChallengedEvenInABrowser() {
        assertChallenged(client.get("/api/me"));
        assertChallenged(browser.get("/api/me"));
        assertChallenged(client.send("POST", "/api/me"));
    }

    @Test
    void guestIsAskedForATokenNotToSignIn() {
        assertThat(client.get("/api/me").body()).endsWith("\"detail\":\"Send a valid API token.\"}");
    }

    @Test
    void onlyTheHashIsStoredAndItIsNoToken() throws NoSuchAlgorithmException {
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));

        assertThat(token).matches("[A-Za-z0-9_-]{40,}");
        assertThat(customers.storedToken(Site.ALICE, "api_token")).isEqualTo(hash);
        assertChallenged(client.bearer(hash).get("/api/me"));
    }

    @Test
    void newTokenReplacesTheOldAndRevokingLeavesNone() {
        String bobs = guards.token("api").issueToken(Site.BOB);
        String second = guards.token("api").issueToken(Site.ALICE);
        assertChallenged(client.bearer(token).get("/api/me"));
        assertThat(client.bearer(second).get("/api/me").status()).isEqualTo(200);

        guards.token("api").revokeToken(Site.ALICE);

        assertChallenged(client.bearer(second).get("/api/me"));
        assertThat(client.bearer(bobs).get("/api/me").body()).isEqualTo("api: customer bob");
    }

    @Test
    void tokenIsIssuedOnlyToAUserOfTheGuardsProvider() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> guards.token("api").issueToken(Site.NAMESAKE));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> guards.token("api").revokeToken(Site.NAMESAKE));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> guards.token("api").issueToken(new Customer(9, "new")));
        assertThat(client.bearer(token).get("/api/me").status()).isEqualTo(200);
    }

    @Test
    void tokenOfADisabledUserIsRefused() {
        String ops = guards.token("ops").issueToken(Site.ROOT);
        admins.update(new Admin(2, "root", "ROLE_ADMIN", false));
        assertChallenged(client.bearer(ops).get("/api/v2/me"));
    }

    @Test
    void unhashedTokenIsComparedExactlyWhateverTheDatabaseMatches() {
        customers.storeToken(customers.row(Site.ALICE), "plain_token", "MixedCase");
        customers.storeToken(customers.row(Site.BOB), "plain_token", "padded ");

        assertThat(client.bearer("MixedCase").get("/plain/me").body()).isEqualTo("plain: customer alice");
        assertChallenged(client.bearer("mixedcase").get("/plain/me"));
        assertChallenged(client.bearer("padded").get("/plain/me"));
    }

    @Test
    void tokenWithOtherCaseOrSpacesIsRefused() {
        assertChallenged(client.bearer(token.toUpperCase(Locale.ROOT)).get("/api/me"));
        assertChallenged(client.get("/api/me?api_token=" + token + "%20"));
        assertChallenged(client.basic("alice", token + " ").get("/api/me"));
        assertChallenged(postJson("{\"api_token\": \"" + token + " \"}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/me", "/api/open/nothing"})
    void malformedTokenIs401WithoutAQueryEvenOnAPermittedPath(String path) {
        List<Response> responses = new ArrayList<>(List.of(
                client.header("Authorization", "Bearer").get(path),
                client.bearer("t".repeat(4097)).get(path),
                client.header("Authorization", "Basic !!!").get(path),
                client.basic("alice", "").get(path),
                client.get(path + "?api_token="),
                client.get(path + "?api_token=%20"),
                client.postForm(path, Map.of("api_token", "t".repeat(100_000)))));
        for (String value : List.of("0", "true", "\"\"", "[\"" + token + "\"]", "{}")) {
            responses.add(client.send("POST", path, JSON, "{\"api_token\": " + value + "}"));
        }

        assertThat(responses).allSatisfy(TokenGuardTest::assertChallenged);
        assertThat(customers.takeQueries()).isZero();
    }

    @Test
    void twoDifferingTokensAre401EvenIfBothAreGood() {
        String bobs = guards.token("api").issueToken(Site.BOB);

        assertChallenged(client.bearer(token).get("/api/me?api_token=" + bobs));
        assertChallenged(client.get("/api/me?api_token=" + token + "&api_token=" + bobs));
        assertChallenged(client.postForm("/api/me?api_token=" + token, Map.of("api_token", bobs)));
        assertChallenged(
                client.basic("alice", token).send("POST", "/api/me", JSON, "{\"api_token\":\"" + bobs + "\"}"));
        assertChallenged(postJson("{\"api_token\":\"" + token + "\",\"api_token\":\"" + bobs + "\"}"));
    }

    @Test
    void unknownTokenIsAGuest() {
        assertChallenged(client.bearer("unknown").get("/api/me"));
        assertThat(client.bearer("unknown").get("/api/open/me").body()).isEqualTo("api: guest");
    }

    @Test
    void jsonWithNoTopLevelTokenIsAGuest() {
        String field = "\"api_token\":\"" + token + "\"";
        for (String body : List.of(
                "{\"user\":{" + field + "}}",
                "[{" + field + "}]",
                "",
                "{",
                "{\"api_token\":\"\\u12",
                "[".repeat(60_000),
                "{\"a\":" + "[".repeat(60_000))) {
            assertChallenged(postJson(body));
        }
        assertChallenged(client.send("POST", "/api/me", "text/plain", "{" + field + "}"));
        assertChallenged(client.send("POST", "/api/me", "not a type", "{" + field + "}"));
        assertChallenged(client.send("POST", "/api/me", JSON + ";charset=nonsense", "{}"));
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 65_535, 65_536, 65_537, 3_000_000})
    void jsonBodyReachesTheHandlerWholeAndIsSearchedUpTo64Kb(int size) {
        String start = "{\"api_token\":\"" + token + "\",\"text\":\"é";
        String body = start + "x".repeat(size - start.getBytes(UTF_8).length - 2) + "\"}";

        assertThat(List.of(
                        client.bearer(token).send("POST", "/api/echo", JSON, body),
                        client.bearer(token).postChunked("/api/echo", JSON, body),
                        client.bearer(token).postChunked("/api/echo-reader", JSON, body)))
                .allMatch(response -> response.body().equals(body));
        if (size < 100_000) {
            int expected = size <= 65_536 ? 200 : 401;
            assertThat(postJson(body).status()).isEqualTo(expected);
            assertThat(client.postChunked("/api/me", JSON, body).status()).isEqualTo(expected);
        }
    }

    @Test
    void bodyThatIsNoJsonStillReachesTheHandler() {
        assertThat(client.bearer(token)
                        .send("POST", "/api/echo", JSON, "{not json")
                        .body())
                .isEqualTo("{not json");
    }

    private Response postJson(String body) {
        return client.send("POST", "/api/me", JSON, body);
    }

    private static void assertChallenged(Response response) {
        assertThat(response.status()).isEqualTo(401);
        assertThat(response.header("WWW-Authenticate")).startsWith("Bearer");
        assertThat(response.header("Set-Cookie")).isNull();
    }

    @Test
    void goodAndUnknownTokensArePublished() {
        client.bearer(token).get("/api/me");
        assertThat(recorder.takeEvents()).containsExactly("AuthenticationSuccessEvent alice");

        client.bearer("unknown").get("/api/me");
        assertThat(recorder.takeEvents()).containsExactly("AuthenticationFailureBadCredentialsEvent ");
    }

    @Test
    void jsonIsReadWithItsEscapesAndANullIsNoSecondToken() {
        String escaped = "\\u%04x".formatted((int) token.charAt(0)) + token.substring(1);

        for (String body : List.of(
                "{\"api_token\":\"" + escaped + "\"}",
                "\uFEFF {\"n\": 1, \"api_token\": null, \"api_token\": \"" + token + "\"}")) {
            assertThat(postJson(body).body()).as(body).isEqualTo("api: customer alice");
        }
        assertChallenged(postJson("{\"api_token\":\"" + token + "\"]"));
        assertChallenged(postJson("{\"api_token\"=\"" + token + "\"}"));
    }

    @Test
    void tokenIsVisibleAsciiOfUpTo4096Characters() {
        for (String odd : List.of("two words", "del\u007f")) {
            assertChallenged(client.postForm("/api/open/nothing", Map.of("api_token", odd)));
        }
        customers.storeToken(customers.row(Site.ALICE), "plain_token", "t".repeat(4096));

        assertThat(client.bearer("t".repeat(4096)).get("/plain/me").body()).isEqualTo("plain: customer alice");
    }
}
