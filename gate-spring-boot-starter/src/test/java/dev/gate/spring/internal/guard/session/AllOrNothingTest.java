package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.authentication.DisabledException;

/** A listener or the provider fails in the middle of a login or a logout. */
class AllOrNothingTest {

    @Nested
    class WithTomcat extends Contract {}

    @Nested
    class WithSpringSession extends Contract {
        @Override
        Class<?> store() {
            return InTables.class;
        }
    }

    abstract static class Contract extends DeviceTests {

        private static final String LAST_EVENT = "InteractiveAuthenticationSuccessEvent";

        static Stream<Arguments> waysAndMoments() {
            return Stream.of("/login", "/open/attempt", "/open/become")
                    .flatMap(way -> Stream.of("AuthenticationSuccessEvent", "storeRememberToken", LAST_EVENT)
                            .map(moment -> Arguments.of(way, moment)));
        }

        @ParameterizedTest
        @MethodSource("waysAndMoments")
        void loginThatFailsLeavesNeitherSessionNorCookie(String way, String moment) {
            failAt(moment);

            Response response = signIn(way, "alice");

            assertThat(response.status()).isEqualTo(500);
            assertThat(response.headers().allValues("Set-Cookie")).noneMatch(cookie -> cookie.contains("_web=1."));
            assertThat(user(browser)).isEqualTo(GUEST);
            signIn(way, "alice");
            assertThat(user(browser)).isEqualTo(ALICE);
        }

        @ParameterizedTest
        @MethodSource("waysAndMoments")
        void loginThatFailsLeavesTheEarlierUsers(String way, String moment) {
            browser.signIn("/admin/login", "root");
            browser.signIn("/login", "alice");
            failAt(moment);

            assertThat(signIn(way, "bob").status()).isEqualTo(500);

            assertThat(user(browser.client(), "web,admin")).isEqualTo("customer alice, admin root");
            assertThat(browser.read("/open/confirmed")).isEqualTo("true");
        }

        @ParameterizedTest
        @ValueSource(strings = {"/login", "/staff/login"})
        void listenerThatRefusesAFormLoginLeavesAGuest(String page) {
            refuseAtTheLastEvent();

            assertThat(signIn(page, "alice").header("Location")).endsWith(page + "?error");

            assertThat(user(browser.client(), "web,staff")).isEqualTo("guest, guest");
        }

        @Test
        void listenerThatRefusesALoginByJsonOrFromCodeGivesTheAnswerToAWrongPassword() {
            String json = FrontEndTests.credentials("alice", false);
            refuseAtTheLastEvent();
            assertThat(script().send("POST", "/hand/login", "application/json", json)
                            .status())
                    .isEqualTo(401);

            refuseAtTheLastEvent();
            assertThat(signIn("/open/attempt", "alice").body()).startsWith("false, guest");

            assertThat(user(browser.client(), "web,hand")).isEqualTo("guest, guest");
        }

        @ParameterizedTest
        @ValueSource(strings = {"AuthenticationSuccessEvent", LAST_EVENT})
        void loginByCookieThatFailsLeavesTheCookieAndNoLogin(String moment) {
            browser.signInRemembered("/login", "alice");
            Client returning = app.client();
            Client withCookie = returning.header(
                    "Cookie", "remember_web=" + browser.client().cookie("remember_web"));
            failAt(moment);

            Response response = withCookie.get("/me");

            assertThat(response.status()).isEqualTo(500);
            assertThat(response.headers().allValues("Set-Cookie")).noneMatch(cookie -> cookie.startsWith("remember"));
            assertThat(user(returning, "web")).isEqualTo(GUEST);
            assertThat(user(withCookie, "web")).isEqualTo(ALICE);
        }

        @Test
        void listenerThatRefusesALoginByCookieLeavesAGuestWithNoCookie() {
            browser.signInRemembered("/login", "alice");
            reopen(browser);
            refuseAtTheLastEvent();

            assertThat(browser.get("/me").redirect()).isEqualTo("/login");

            assertThat(user(browser)).isEqualTo(GUEST);
        }

        @ParameterizedTest
        @ValueSource(strings = {"/logout", "/open/sign-out"})
        void logoutThatCannotRevokeChangesNothingAndCanBeTriedAgain(String way) {
            browser.signInRemembered("/login", "alice");
            Client copy = copyOf(browser, "remember_web");
            failAt("storeRememberToken");

            Response response = browser.post(way, "guard", "web");

            assertThat(response.status()).isEqualTo(500);
            assertThat(response.headers().allValues("Set-Cookie")).isEmpty();
            assertThat(browser.read("/remembered?of=web")).isEqualTo("false");
            browser.post(way, "guard", "web");
            assertThat(user(copy, "web")).isEqualTo(GUEST);
        }

        @ParameterizedTest
        @ValueSource(strings = {"/logout", "/open/sign-out"})
        void logoutIsCompleteBeforeItsListenerFails(String way) {
            browser.signInRemembered("/login", "alice");
            Client copy = copyOf(browser, "remember_web");
            failAt("LogoutSuccessEvent");

            assertThat(browser.post(way, "guard", "web").status()).isEqualTo(500);

            assertThat(user(browser)).isEqualTo(GUEST);
            assertThat(user(copy, "web")).isEqualTo(GUEST);
        }

        private Response signIn(String way, String username) {
            return browser.post(way, "guard", "web", "username", username, "password", PASSWORD, "remember", "on");
        }

        private void failAt(String moment) {
            moments.at(moment, () -> {
                throw new IllegalStateException("A failure at " + moment);
            });
        }

        private void refuseAtTheLastEvent() {
            moments.at(LAST_EVENT, () -> {
                throw new DisabledException("Not today.");
            });
        }
    }
}
