package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.Client.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.session.FindByIndexNameSessionRepository;

/** The guard desk expires a user's older session, and the guard panel refuses a second one. */
class ConcurrentSessionsTest {

    @Nested
    class InMemory extends Contract {
        @AfterEach
        void freeThePlaces() {
            browsers().forEach(each -> each.post("/panel/logout"));
        }
    }

    @Nested
    class WithSpringSession extends Contract {
        @Override
        Class<?> store() {
            return InTables.class;
        }

        @BeforeEach
        void freeThePlaces() {
            app.bean(JdbcTemplate.class).update("delete from spring_session");
        }

        @Test
        void sessionsAreFoundByTheUsernameWhateverTheWayIn() {
            browser.signInRemembered("/login", "alice");
            newBrowser().post("/open/become", "username", "alice");
            user(copyOf(browser, "remember_web"), "web");
            assertThat(sessionsOf("alice")).isEqualTo(3);

            browser.post("/open/become", "username", "bob");
            assertThat(sessionsOf("alice")).isEqualTo(2);
            assertThat(sessionsOf("bob")).isOne();
        }

        @Test
        void sessionOfTwoGuardsHasTheDefaultGuardsNameUntilThatOneLeaves() {
            browser.signIn("/login", "alice");
            browser.signIn("/admin/login", "root");
            assertThat(sessionsOf("alice")).isOne();

            browser.post("/logout");
            assertThat(sessionsOf("alice")).isZero();
            assertThat(sessionsOf("root")).isOne();
        }

        private int sessionsOf(String username) {
            FindByIndexNameSessionRepository<?> sessions = app.bean(FindByIndexNameSessionRepository.class);
            return sessions.findByPrincipalName(username).size();
        }
    }

    abstract static class Contract extends DeviceTests {

        @ParameterizedTest
        @ValueSource(strings = {"/desk/login", "/desk/attempt", "/desk/become", "/open/attempt", "/open/become"})
        void eachWayInTakesThePlaceOfTheOlderSession(String way) {
            signIn(browser, way, "desk");
            // Another instance of the user, which does not equal the first.
            customers.update(new Customer(1, "alice again"));
            Browser newer = newBrowser();

            signIn(newer, way, "desk");

            assertThat(user(browser.client(), "desk")).isEqualTo(GUEST);
            assertThat(browser.get("/desk/me").redirect()).isEqualTo("/open/expired");
            assertThat(browser.read("/desk/me")).isEqualTo("desk: guest");
            assertThat(newer.read("/desk/me")).isEqualTo("desk: customer alice again");
        }

        @ParameterizedTest
        @ValueSource(strings = {"/desk/me", "/open/users?of=desk"})
        void loginByCookieTakesThePlaceAndOutlastsTheOlderSessionsEnd(String firstPage) {
            Browser phone = newBrowser();
            phone.signInRemembered("/desk/login", "alice");
            reopen(phone);
            browser.signInRemembered("/desk/login", "alice");

            assertThat(phone.read(firstPage)).endsWith(ALICE);

            assertThat(browser.get("/desk/me").redirect()).isEqualTo("/open/expired");
            assertThat(browser.read("/desk/me")).isEqualTo("desk: guest");
            assertThat(phone.read("/desk/me")).endsWith(ALICE);
        }

        @Test
        void limitMayDependOnTheUser() {
            browser.signIn("/desk/login", "bob");
            newBrowser().signIn("/desk/login", "bob");

            assertThat(browser.read("/desk/me")).isEqualTo("desk: " + Site.BOB);
        }

        @Test
        void anotherGuardsLoginInTheSessionDoesNotHideItFromTheLimit() {
            browser.signIn("/desk/login", "alice");
            browser.post("/desk/become", "guard", "web", "username", "bob");

            newBrowser().signIn("/desk/login", "alice");

            assertThat(browser.get("/desk/me").redirect()).isEqualTo("/open/expired");
        }

        @ParameterizedTest
        @ValueSource(strings = {"/login", "/logout"})
        void expiredSessionStaysSoWhenAnotherGuardChangesItsId(String way) {
            browser.signIn("/login", "bob");
            browser.signInRemembered("/desk/login", "alice");
            newBrowser().signIn("/desk/login", "alice");

            signIn(browser, way, "web");

            assertThat(user(browser.client(), "desk")).isEqualTo(GUEST);
            assertThat(browser.get("/desk/me").redirect()).isEqualTo("/open/expired");
        }

        @Test
        void expiredSessionCanSignInAgainAtOnce() {
            browser.signIn("/desk/login", "alice");
            newBrowser().signIn("/desk/login", "alice");

            browser.signIn("/desk/login", "alice");

            assertThat(browser.read("/desk/me")).endsWith(ALICE);
        }

        @Test
        void limitThatPreventsLoginsRefusesEachWayInButTheSameSession() {
            browser.signInRemembered("/panel/login", "alice");
            Browser second = newBrowser();

            assertThat(signIn(second, "/panel/login", "panel").header("Location"))
                    .endsWith("/panel/login?error");
            assertThat(signIn(second, "/open/attempt", "panel").body()).startsWith("false");
            signIn(second, "/open/become", "panel");
            assertThat(user(second.client(), "panel")).isEqualTo(GUEST);
            assertThat(user(copyOf(browser, "remember_panel"), "panel")).isEqualTo(GUEST);

            browser.signIn("/panel/login", "alice");
            assertThat(signIn(browser, "/panel/attempt", "panel").body()).startsWith("true");
        }

        @Test
        void logoutFreesThePlaceOfASessionThatGoesOn() {
            browser.signIn("/admin/login", "root");
            browser.signIn("/panel/login", "alice");
            browser.post("/panel/logout");

            newBrowser().signIn("/panel/login", "alice");
        }

        @Test
        void loginThatFailsTakesNoPlace() {
            moments.at("InteractiveAuthenticationSuccessEvent", () -> {
                throw new IllegalStateException("This listener fails.");
            });
            assertThat(signIn(browser, "/panel/login", "panel").status()).isEqualTo(500);

            newBrowser().signIn("/panel/login", "alice");
        }

        private static Response signIn(Browser at, String way, String guard) {
            return at.post(way, "guard", guard, "username", "alice", "password", PASSWORD);
        }
    }
}
