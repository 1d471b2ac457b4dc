package dev.gate.spring.internal.guard;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.InternalAuthenticationServiceException;

/** A provider that throws makes a server error, and never a guest or a wrong password. */
class ProviderOutageTest extends SiteTests {

    static List<RuntimeException> outages() {
        return List.of(
                new DataAccessResourceFailureException("down"),
                new AuthenticationServiceException("down"),
                new InternalAuthenticationServiceException("down"));
    }

    @ParameterizedTest
    @MethodSource("outages")
    void sessionAndRememberCookieOutlastIt(RuntimeException outage) {
        browser.signIn("/login", "bob");
        Browser remembered = newBrowser();
        remembered.signInRemembered("/login", "alice");
        remembered.dropSession();

        customers.failWith(outage);
        for (String path : List.of("/me", "/open/me", "/admin/open/users?of=web")) {
            assertFailed(browser.get(path));
            assertFailed(remembered.get(path));
        }
        customers.failWith(null);

        assertThat(browser.read("/me")).isEqualTo("web: customer bob");
        assertThat(remembered.read("/me")).isEqualTo("web: customer alice");
    }

    @ParameterizedTest
    @MethodSource("outages")
    void loginIsNoWrongPassword(RuntimeException outage) {
        String csrf = browser.read("/open/csrf");
        Map<String, String> form = Map.of("guard", "web", "username", "alice", "password", PASSWORD, "_csrf", csrf);

        customers.failWith(outage);
        assertFailed(browser.client().postForm("/login", form));
        assertFailed(browser.client().postForm("/open/attempt", form));
        customers.failWith(null);

        assertThat(recorder.takeEvents()).isEmpty();
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
        assertThat(browser.client().postForm("/login", form).redirect()).isEqualTo("/");
    }

    @ParameterizedTest
    @MethodSource("outages")
    void tokenIsNotCalledInvalid(RuntimeException outage) {
        Client api = client.bearer(guards.token("api").issueToken(Site.ALICE));

        customers.failWith(outage);
        assertFailed(api.get("/api/me"));
        assertFailed(api.get("/api/open/me"));
        customers.failWith(null);

        assertThat(api.get("/api/me").body()).isEqualTo("api: customer alice");
    }

    private static void assertFailed(Response response) {
        assertThat(response.status()).isEqualTo(500);
        assertThat(response.headers().allValues("Set-Cookie")).isEmpty();
    }
}
