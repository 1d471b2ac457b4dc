package dev.gate.spring.internal.guard.throttle;

import static dev.gate.spring.internal.guard.throttle.Office.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** With sessions in memory. It also has what does not depend on where the counts are. */
class OneNodeThrottleTest extends ThrottleContract {

    @BeforeAll
    @Override
    void startNodes() {
        nodes.add(Office.with().start());
    }

    @Test
    void everyWayToTryAPasswordSharesTheCountAndIsRefusedPastIt() {
        Client signedIn = client();
        assertThat(post(signedIn, "/open/attempt", "user1", PASSWORD).body()).isEqualTo("true");
        List<String> fromCode = List.of("/open/attempt", "/open/filter", "/confirm", "/logout-others");
        for (String path : fromCode) {
            assertThat(post(signedIn, path, "user1", "guess").body()).as(path).isEqualTo("false");
        }
        Client browser = client().accept("text/html");
        assertThat(post(browser, "/login", "user1", "guess").header("Location")).endsWith("/login?error");
        takeComparisons();

        for (String path : fromCode) {
            assertRefused(post(signedIn, path, "user1", PASSWORD));
        }
        assertThat(post(browser, "/login", "user1", PASSWORD).header("Location"))
                .endsWith("/login?throttled");
        assertThat(Long.parseLong(
                        post(client(), "/open/caught", "user1", PASSWORD).body()))
                .isBetween(3000L, 3600L);
        assertThat(takeComparisons()).isZero();
        assertThat(browser.get("/me").redirect()).isEqualTo("/login");
        assertThat(signedIn.get("/me").body()).isEqualTo("user1");
        assertThat(basic("user1", PASSWORD)).as("another guard").isEqualTo(200);
    }

    @Test
    void refusalCostsNoLookupAndAsksForNoOtherPassword() {
        IntStream.range(0, 5).forEach(i -> basic("user1", "guess"));
        users().lookups.set(0);

        Response response = client().basic("user1", PASSWORD).get("/basic/me");

        assertRefused(response);
        assertThat(response.header("WWW-Authenticate")).isNull();
        assertThat(users().lookups).hasValue(0);
    }

    @Test
    void refusalPassesACatchAllHandlerButNotOneThatNamesIt() {
        IntStream.range(0, 5).forEach(i -> post(client(), "/open/catch-all", "user1", "guess"));

        assertRefused(post(client(), "/open/catch-all", "user1", PASSWORD));
        assertThat(post(client(), "/open/named", "user1", PASSWORD).body()).isEqualTo("wait");
    }

    @Test
    void accountThatTheProviderRefusesLooksLikeAnUnknownName() {
        takeComparisons();

        assertThat(IntStream.range(0, 6).map(i -> basic("locked", "guess")))
                .containsExactly(401, 401, 401, 401, 401, 429);
        assertThat(takeComparisons()).isEqualTo(5);
    }

    @Test
    void outageOfTheProviderIsNoFailedPassword() {
        users().down = true;
        try {
            assertThat(IntStream.range(0, 6).map(i -> basic("user1", PASSWORD))).containsOnly(500);
        } finally {
            users().down = false;
        }

        assertThat(basic("user1", PASSWORD)).isEqualTo(200);
    }

    @Test
    void countDoesNotShowThatADisabledAccountsPasswordWasRight() {
        assertThat(IntStream.range(0, 6).map(i -> basic("user-disabled", PASSWORD)))
                .containsExactly(401, 401, 401, 401, 401, 429);
    }

    @Test
    void addressesOfOneIpv6NetworkAreOneClient() {
        for (int host = 1; host <= 5; host++) {
            address = "2001:db8:0:1:" + host + "::1";
            assertThat(basic("user1", "guess")).isEqualTo(401);
        }

        address = "2001:db8:0:1::ffff";
        assertThat(basic("user1", PASSWORD)).isEqualTo(429);
        address = "2001:db8:0:2::1";
        assertThat(basic("user1", PASSWORD)).isEqualTo(200);
    }

    private Office.Users users() {
        return nodes.get(0).bean(Office.Users.class);
    }

    private static void assertRefused(Response response) {
        assertThat(response.status()).isEqualTo(429);
        assertThat(Long.parseLong(response.header("Retry-After"))).isBetween(3000L, 3600L);
        assertThat(response.header("Content-Type")).startsWith("application/problem+json");
        assertThat(response.body()).contains("\"status\":429").doesNotContain("user1");
    }
}
