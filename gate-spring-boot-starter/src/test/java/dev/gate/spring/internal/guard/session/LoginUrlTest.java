package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.TooManyAttemptsException;
import dev.gate.spring.support.Client.Response;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the login URL makes of a throttled attempt, and of the application's own settings. */
class LoginUrlTest extends FrontEndTests {

    @Test
    void throttledFormLeadsToTheLoginPageWhichSaysSo() {
        customers.failWith(new TooManyAttemptsException(Duration.ofSeconds(30)));

        Response response = browser.post(APP + "/login", "username", "alice", "password", PASSWORD);

        assertThat(response.header("Location")).endsWith(APP + "/login?throttled");
        assertThat(browser.read(APP + "/login?throttled"))
                .containsOnlyOnce("Too many failed attempts")
                .contains("action=\"" + APP + "/login\"", "name=\"_csrf\"")
                .endsWith("</html>")
                .doesNotContain("Invalid credentials");
    }

    @ParameterizedTest
    @CsvSource({"1000, 1", "1001, 2"})
    void throttledScriptGets429WithTheSecondsRoundedUp(long millis, String seconds) {
        customers.failWith(new TooManyAttemptsException(Duration.ofMillis(millis)));

        for (Response response : List.of(
                postJson("/login", credentials("alice", false)),
                withToken().postForm(APP + "/login", Map.of("username", "alice", "password", PASSWORD)))) {
            assertThat(response.status()).isEqualTo(429);
            assertThat(response.header("Retry-After")).isEqualTo(seconds);
            assertThat(response.header("Content-Type")).startsWith("application/problem+json");
        }
    }

    @Test
    void jsonAndTheFormShareTheGuardsThrottle() {
        assertThat(postJson("/staff/login", credentials("guesser", false)).status())
                .isEqualTo(401);
        assertThat(postJson("/staff/login", credentials("guesser", false)).status())
                .isEqualTo(429);
        assertThat(browser.post(APP + "/staff/login", "username", "guesser", "password", PASSWORD)
                        .header("Location"))
                .endsWith(APP + "/staff/login?throttled");
    }

    @Test
    void throttledFormPassesTheApplicationsFailureHandlerForItsLoginPage() {
        assertThat(browser.post(APP + "/hand/check", "username", "alice", "password", "wrong")
                        .status())
                .isEqualTo(418);
        customers.failWith(new TooManyAttemptsException(Duration.ofSeconds(30)));

        assertThat(browser.post(APP + "/hand/check", "username", "alice", "password", PASSWORD)
                        .header("Location"))
                .endsWith(APP + "/hand/welcome?throttled");
    }

    @Test
    void expiredFormLeadsToTheApplicationsLoginPage() {
        assertThat(browser.client()
                        .postForm(APP + "/hand/check", Map.of("_csrf", "old"))
                        .header("Location"))
                .endsWith(APP + "/hand/welcome?expired");
    }

    @Test
    void applicationsOwnRepositoryAndDeniedHandlerWin() {
        assertThat(browser.client()
                        .postForm(APP + "/own/me", Map.of("_csrf", "old"))
                        .status())
                .isEqualTo(418);
        assertThat(browser.client().cookie("own-token")).isNotNull();
    }

    @Test
    void postThatNeedsNoTokenCanPrintOneThatWorks() {
        String token = browser.client().send("POST", APP + "/hand/callback").body();

        assertThat(browser.client()
                        .postForm(APP + "/hand/me", Map.of("_csrf", token))
                        .body())
                .isEqualTo("hand: guest");
    }

    @Test
    void noticeIsOnlyOnTheLoginPage() {
        assertThat(browser.read(APP + "/open/nothing?expired")).isEqualTo("nothing");
        assertThat(browser.get(APP + "/me?throttled").redirect()).isEqualTo(APP + "/login");
    }
}
