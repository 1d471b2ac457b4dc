package dev.gate.spring.internal.guard.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.support.Client;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TomcatRacesTest extends RacingRequestsContract {

    @Test
    void requestThatUsesItsSessionAfterALogoutIsAGuests() {
        browser.signIn("/login", "alice");
        moments.at("handler", () -> browser.post("/logout"));

        assertThat(browser.get("/open/slow-cart").redirect()).isEqualTo("/login");
    }

    @Test
    void handlerThatUsesASessionWhichItHasEndedItselfIsAServerError() {
        browser.signIn("/login", "alice");
        assertThat(browser.post("/open/cart-after-the-end", "guard", "web").status())
                .isEqualTo(500);

        browser.signIn("/login", "alice");
        assertThat(browser.post("/open/cart-after-the-end").status()).isEqualTo(500);
    }

    @Test
    void logoutThatALoginHasOvertakenDoesNotLearnTheSessionsNewId() {
        browser.signInRemembered("/login", "alice");
        Client stranger = copyOf(browser, "JSESSIONID");
        Map<String, String> form = Map.of("_csrf", browser.read("/open/csrf"));
        moments.at("storeRememberToken", () -> browser.signIn("/admin/login", "root"));

        stranger.postForm("/logout", form);

        assertThat(stranger.cookie("JSESSIONID")).isNull();
        assertThat(user(browser.client(), "web,admin")).isEqualTo("guest, admin root");
    }

    @Test
    void twoFirstRememberedLoginsOnTwoDevicesBothLast() {
        Browser other = newBrowser();
        moments.at("AuthenticationSuccessEvent", () -> other.signInRemembered("/login", "alice"));

        browser.signInRemembered("/login", "alice");

        assertThat(user(copyOf(browser, "remember_web"), "web")).isEqualTo(ALICE);
        assertThat(user(copyOf(other, "remember_web"), "web")).isEqualTo(ALICE);
    }
}
