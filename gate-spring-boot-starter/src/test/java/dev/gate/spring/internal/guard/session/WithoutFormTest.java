package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.support.Client.Response;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Guards with {@code form: false}. */
class WithoutFormTest extends FrontEndTests {

    @Test
    void guestGets401WhereThereIsNoLoginPage() {
        for (String path : List.of("/panel/me", "/panel/login")) {
            Response response = browser.get(APP + path);

            assertThat(response.status()).isEqualTo(401);
            assertThat(response.header("WWW-Authenticate")).isEqualTo("Session realm=\"panel\"");
        }
    }

    @Test
    void neitherAFormNorJsonSignsIn() {
        assertThat(browser.post(APP + "/panel/login", "username", "alice", "password", PASSWORD)
                        .status())
                .isEqualTo(401);
        assertThat(postJson("/panel/login", credentials("alice", false)).status())
                .isEqualTo(401);
        browser.post(APP + "/desk/login", "username", "alice", "password", PASSWORD);

        assertThat(user("panel,desk")).isEqualTo("guest, guest");
    }

    @Test
    void applicationsOwnHandlerGetsThePostToTheLoginPage() {
        assertThat(browser.get(APP + "/desk/me").redirect()).isEqualTo(APP + "/desk/attempt");

        Response login = browser.post(APP + "/desk/attempt", "guard", "desk", "username", "bob", "password", PASSWORD);

        assertThat(login.body()).isEqualTo("true, customer bob, desk: customer bob");
        assertThat(browser.read(APP + "/open/intended?of=desk")).endsWith(APP + "/desk/me");
        assertThat(browser.post(APP + "/desk/logout").header("Location")).endsWith(APP + "/desk/attempt?logout");
        assertThat(user("desk")).isEqualTo("guest");
    }

    @Test
    void logoutWithNoLoginPageLeadsHomeOrAnswersAScript() {
        signIn();
        assertThat(browser.post(APP + "/panel/logout").redirect()).isEqualTo(APP + "/panel");
        assertThat(user("panel")).isEqualTo("guest");

        signIn();
        assertThat(withToken().send("POST", APP + "/panel/logout").status()).isEqualTo(204);
        assertThat(user("panel")).isEqualTo("guest");
    }

    @Test
    void expiredFormHasNoPageToGoToButALogoutStillCounts() {
        signIn();
        Map<String, String> form = Map.of("_csrf", browser.read(APP + "/open/csrf"));
        browser.dropSession();

        assertThat(browser.client().postForm(APP + "/panel/me", form).status()).isEqualTo(403);
        assertThat(browser.client().postForm(APP + "/panel/logout", form).redirect())
                .isEqualTo(APP + "/panel");
        assertThat(user("panel")).isEqualTo("guest");
    }

    private void signIn() {
        browser.post(
                APP + "/panel/open/attempt", "guard", "panel", "username", "bob", "password", PASSWORD, "remember", "");
        assertThat(user("panel")).isEqualTo("customer bob");
    }
}
