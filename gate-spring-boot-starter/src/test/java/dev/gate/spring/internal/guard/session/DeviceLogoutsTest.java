package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Recorder;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceLogoutsTest extends DeviceTests {

    private Browser phone;

    @BeforeEach
    void signInOnThePhone() {
        phone = newBrowser();
        phone.signInRemembered("/login", "alice");
    }

    @Test
    void signingOutOfThisDeviceLeavesTheOthersAndACopyRemembered() {
        browser.signIn("/admin/login", "root");
        browser.signInRemembered("/login", "alice");
        Client copy = copyOf(browser, "remember_web");
        app.bean(Recorder.class).takeEvents();

        browser.post("/open/leave-here");

        assertThat(app.bean(Recorder.class).takeEvents()).containsExactly("LogoutSuccessEvent alice");
        assertThat(browser.client().cookie("remember_web")).isNull();
        assertThat(user(browser.client(), "web,admin")).isEqualTo("guest, admin root");
        reopen(phone);
        assertThat(user(phone)).isEqualTo(ALICE);
        assertThat(user(copy, "web")).isEqualTo(ALICE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void signingOtherDevicesOutKeepsThisSessionAndCookieButNoCopy(boolean byCookie) {
        browser.signInRemembered("/login", "alice");
        if (byCookie) {
            reopen(browser);
        }
        browser.read("/cart?put=tea");
        String authorities = browser.read("/authorities");
        Client cookieCopy = copyOf(browser, "remember_web");
        Client sessionCopy = copyOf(browser, "JSESSIONID");

        assertThat(leaveElsewhere(PASSWORD)).isEqualTo("true");

        assertThat(user(phone)).isEqualTo(GUEST);
        assertThat(user(cookieCopy, "web")).isEqualTo(GUEST);
        assertThat(user(sessionCopy, "web")).isEqualTo(GUEST);
        assertThat(user(copyOf(browser, "JSESSIONID"), "web")).isEqualTo(ALICE);
        assertThat(user(copyOf(browser, "remember_web"), "web")).isEqualTo(ALICE);
        assertThat(browser.read("/cart")).isEqualTo("tea");
        assertThat(browser.read("/authorities")).isEqualTo(authorities);
        assertThat(browser.read("/remembered?of=web")).isEqualTo(String.valueOf(byCookie));
        assertThat(browser.read("/open/confirmed")).isEqualTo("true");
        phone.signIn("/login", "alice");
    }

    @Test
    void browserThatWasNotRememberedGetsNoCookie() {
        browser.signIn("/login", "alice");

        assertThat(leaveElsewhere(PASSWORD)).isEqualTo("true");

        assertThat(browser.client().cookie("remember_web")).isNull();
        assertThat(user(browser)).isEqualTo(ALICE);
    }

    @Test
    void guestOrWrongPasswordSignsNobodyOut() {
        assertThat(leaveElsewhere(PASSWORD)).isEqualTo("false");
        browser.signIn("/login", "alice");
        assertThat(leaveElsewhere("wrong")).isEqualTo("false");

        assertThat(user(phone)).isEqualTo(ALICE);
    }

    @Test
    void passwordThatWasChangedMeanwhileDoesNotComeBack() {
        browser.signIn("/login", "alice");
        String changed = Table.hash("a-new-password");
        moments.at(
                "storePassword", () -> customers.put(customers.row(Site.ALICE).withPassword(changed)));

        assertThat(leaveElsewhere(PASSWORD)).isEqualTo("false");

        assertThat(customers.row(Site.ALICE).password()).isEqualTo(changed);
        assertThat(user(browser)).isEqualTo(GUEST);
    }

    @Test
    void providerThatCannotStoreAHashIsAnErrorAndNotAPromise() {
        browser.signIn("/admin/login", "root");

        assertThat(browser.post("/open/leave-elsewhere", "guard", "admin", "password", PASSWORD)
                        .status())
                .isEqualTo(500);
    }

    private String leaveElsewhere(String password) {
        return browser.post("/open/leave-elsewhere", "password", password).body();
    }
}
