package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.Table;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfirmPasswordTest extends DeviceTests {

    @ParameterizedTest
    @CsvSource({"/login, true", "/open/attempt, true", "/open/become, false"})
    void onlyALoginByPasswordConfirms(String way, boolean confirms) {
        browser.post(way, "guard", "web", "username", "alice", "password", PASSWORD);

        assertThat(user(browser)).isEqualTo(ALICE);
        assertThat(confirmed("web")).isEqualTo(confirms);
    }

    @Test
    void rememberedUserConfirmsWithTheRightPasswordOnly() {
        browser.signInRemembered("/login", "alice");
        reopen(browser);
        assertThat(confirmed("web")).isFalse();

        assertThat(confirm("wrong")).isFalse();
        assertThat(confirm("")).isFalse();
        assertThat(browser.post("/open/confirm").body()).isEqualTo("false");
        assertThat(confirmed("web")).isFalse();

        assertThat(confirm(PASSWORD)).isTrue();
        assertThat(confirmed("web")).isTrue();
        assertThat(browser.read("/remembered?of=web")).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"PT0S", "PT-1H", "PT0.000000001S"})
    void confirmationThatIsOlderThanAskedDoesNotCount(String within) {
        browser.signIn("/login", "alice");

        assertThat(browser.read("/open/confirmed?within=" + within)).isEqualTo("false");
    }

    @Test
    void guestHasNothingToConfirm() {
        assertThat(confirm(PASSWORD)).isFalse();
        assertThat(confirmed("web")).isFalse();
    }

    @Test
    void confirmationIsOfOneGuardAndOneBrowser() {
        newBrowser().signIn("/staff/login", "alice");
        browser.post("/open/become", "guard", "staff", "username", "alice");
        browser.signIn("/login", "alice");

        assertThat(confirmed("web")).isTrue();
        assertThat(confirmed("staff")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/logout", "/open/leave-here", "/open/become"})
    void confirmationEndsWithALogoutOrAnotherUserAndDoesNotComeBack(String way) {
        browser.signIn("/admin/login", "root");
        browser.signIn("/login", "alice");

        browser.post(way, "username", "bob");
        assertThat(confirmed("web")).isFalse();

        browser.post("/open/become", "username", "alice");
        assertThat(confirmed("web")).isFalse();
        assertThat(confirmed("admin")).isTrue();
    }

    @Test
    void confirmationDuringALogoutIsNotTheNextLogins() {
        browser.signIn("/admin/login", "root");
        browser.signIn("/login", "alice");
        moments.at("byId", () -> browser.post("/logout"));
        assertThat(confirm(PASSWORD)).isTrue();

        browser.post("/open/become", "username", "alice");

        assertThat(confirmed("web")).isFalse();
    }

    @Test
    void confirmationEndsWithThePassword() {
        browser.signIn("/login", "alice");
        customers.put(customers.row(Site.ALICE).withPassword(Table.hash("a-new-password")));

        browser.post("/open/become", "username", "alice");

        assertThat(confirmed("web")).isFalse();
    }

    @Test
    void chainWithoutCsrfProtectionSeesAGuest() {
        browser.signIn("/login", "alice");

        for (String path : new String[] {"/api/open/confirm", "/api/open/confirmed", "/api/open/leave-elsewhere"}) {
            assertThat(browser.client()
                            .postForm(path, Map.of("password", PASSWORD))
                            .body())
                    .isEqualTo("false");
        }
        browser.client().send("POST", "/api/open/leave-here");
        assertThat(user(browser)).isEqualTo(ALICE);
    }

    @ParameterizedTest
    @CsvSource({"/open/confirm, 7", "/open/leave-elsewhere, 8"})
    void guessesAreThrottled(String path, long id) {
        customers.put(new Customer(id, "carol"), "carol" + id, Table.hash(PASSWORD));
        browser.signIn("/staff/login", "carol" + id);

        for (int guess = 0; guess < 2; guess++) {
            assertThat(browser.post(path, "guard", "staff", "password", "wrong").body())
                    .isEqualTo("false");
        }

        assertThat(browser.post(path, "guard", "staff", "password", PASSWORD).status())
                .isEqualTo(429);
    }

    private boolean confirm(String password) {
        return answer(browser.post("/open/confirm", "password", password).body());
    }

    private boolean confirmed(String guard) {
        return answer(browser.read("/open/confirmed?guard=" + guard));
    }

    private static boolean answer(String body) {
        assertThat(body).isIn("true", "false");
        return Boolean.parseBoolean(body);
    }
}
