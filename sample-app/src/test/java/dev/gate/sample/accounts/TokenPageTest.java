package dev.gate.sample.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.sample.ApiClient;
import dev.gate.sample.RunningSite;
import dev.gate.sample.Visitor;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpHeaders;
import org.springframework.jdbc.core.simple.JdbcClient;

class TokenPageTest extends RunningSite {

    private Visitor alice;
    private String token;

    @BeforeEach
    void aliceCreatesAToken() {
        alice = signedIn(ALICE);
        token = alice.createToken();
        assertThat(publishWith(apiWithToken(token))).isEqualTo(201);
    }

    @Test
    void tokenIsShownOnce() {
        assertThat(alice.open("/account/token").body())
                .contains("You have a token")
                .doesNotContain(token);
    }

    @Test
    void onlyTheHashIsStoredAndItIsNoToken(@Autowired JdbcClient database) throws NoSuchAlgorithmException {
        String stored = database.sql("select api_token from users where email = ?")
                .param(ALICE)
                .query(String.class)
                .single();

        assertThat(HexFormat.of().parseHex(stored))
                .isEqualTo(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        assertThat(publishWith(apiWithToken(stored))).isEqualTo(401);
    }

    @Test
    void newTokenReplacesTheOld() {
        String next = alice.createToken();

        assertThat(publishWith(apiWithToken(token))).isEqualTo(401);
        assertThat(publishWith(apiWithToken(next))).isEqualTo(201);
    }

    @Test
    void revokingEndsHerOwnTokenAlone() {
        ApiClient bob = apiAs(BOB);

        assertThat(alice.submit("/account/token/revoke", Map.of()).body())
                .contains("Your token is revoked.", "You have no token");
        assertThat(publishWith(apiWithToken(token))).isEqualTo(401);
        assertThat(publishWith(bob)).isEqualTo(201);
    }

    @Test
    void guestStaffAndAFormWithoutACsrfTokenChangeNothing() {
        Visitor manager = staff(MANAGER);

        for (String path : new String[] {"/account/token", "/account/token/revoke"}) {
            assertThat(guest().submit(path, Map.of()).uri()).hasPath("/login");
            assertThat(manager.submit(path, Map.of()).uri()).hasPath("/login");
            assertRefused(alice.submitWithoutCsrfToken(path, Map.of()), "it may have expired");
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
    void neitherASessionNorAPasswordOpensTheApi() {
        String basic = "Basic " + HttpHeaders.encodeBasicAuth(ALICE, PASSWORD, UTF_8);

        assertThat(alice.submit("/api/posts", Map.of()).statusCode()).isEqualTo(401);
        assertThat(publishWith(apiWith(Map.of("Authorization", basic)))).isEqualTo(401);
    }

    private static int publishWith(ApiClient client) {
        return client.post("/api/posts", "{\"title\": \"By token\", \"body\": \"Text.\"}")
                .statusCode();
    }
}
