package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static dev.gate.spring.support.Versions.HAS_FACTORS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.site.Admin;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.security.authentication.event.AbstractAuthenticationFailureEvent;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

class SessionGuardTest extends SiteTests {

    @Test
    void guestIsSentToTheLoginPageOfTheGuardThatOwnsThePath() {
        assertThat(browser.get("/me").redirect()).isEqualTo("/login");
        assertThat(browser.get("/admin/me").redirect()).isEqualTo("/admin/login");
        assertThat(browser.get("/staff/me").redirect()).isEqualTo("/staff/login");
        assertThat(browser.read("/login")).isEqualTo("the site's own login page");
    }

    @Test
    void scriptGets401AndNotALoginPage() {
        assertThat(client.accept("application/json").get("/me").status()).isEqualTo(401);
        assertThat(client.header("X-Requested-With", "XMLHttpRequest")
                        .get("/admin/me")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void permittedPathIsOpenOnlyForItsMethod() {
        assertThat(browser.read("/posts/me")).isEqualTo("web: guest");
        assertThat(browser.post("/posts/me").redirect()).isEqualTo("/login");
    }

    @Test
    void generatedLoginPageSignsIn() {
        String page = browser.read("/admin/login");
        Matcher csrf = Pattern.compile("name=\"_csrf\"[^>]*value=\"([^\"]+)\"").matcher(page);
        assertThat(csrf.find()).isTrue();
        assertThat(page).contains("action=\"/admin/login\"").containsPattern("name=.remember.[ />]");

        Response login = browser.client()
                .postForm("/admin/login", Map.of("username", "root", "password", PASSWORD, "_csrf", csrf.group(1)));

        assertThat(login.redirect()).isEqualTo("/admin");
        assertThat(browser.read("/admin/me")).isEqualTo("admin: admin root");
    }

    @Test
    void loginLeadsHomeAndTheRestOfSpringSecurityAgrees() {
        assertThat(browser.signIn("/login", "alice").redirect()).isEqualTo("/");
        assertThat(browser.read("/holder")).isEqualTo("customer alice as alice");
        assertThat(browser.read("/later")).isEqualTo("web: customer alice");
    }

    @Test
    void loginAndLogoutNeedTheCsrfToken() {
        assertThat(client.postForm("/login", Map.of("username", "alice", "password", PASSWORD))
                        .status())
                .isIn(302, 403);
        assertThat(client.get("/open/me").body()).isEqualTo("web: guest");

        browser.signIn("/login", "alice");
        assertThat(browser.client().send("POST", "/logout").status()).isEqualTo(403);
        browser.get("/logout");
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
    }

    @Test
    void badCredentialsOfEveryShapeAreAFailedLogin() {
        customers.put(new Customer(3, "long"), "long", Table.hash("p".repeat(72)));
        customers.put(new Customer(4, "none"), "none", null);
        customers.put(new Customer(5, "clear"), "clear", PASSWORD);
        for (List<String> login : List.of(
                List.of("alice", "wrong"),
                List.of("alice", ""),
                List.of("", ""),
                List.of("alice", "p".repeat(100_000)),
                List.of("nobody", "p".repeat(100_000)),
                List.of("a".repeat(100_000), PASSWORD),
                List.of("ali\0ce", PASSWORD),
                List.of("long", "p".repeat(71)),
                List.of("none", ""),
                List.of("none", PASSWORD),
                List.of("clear", PASSWORD))) {
            Response response = browser.post("/login", "username", login.get(0), "password", login.get(1));
            assertThat(response.header("Location")).as("%.60s", login).endsWith("/login?error");
            assertThat(browser.read("/open/me")).isEqualTo("web: guest");
        }
        assertThat(browser.post("/login").header("Location")).endsWith("/login?error");
        assertThat(browser.read("/login?error")).isEqualTo("the site's own login page");
    }

    @Test
    void unknownUsernameGetsTheAnswerAndTheWorkOfAWrongPassword() {
        customers.put(new Customer(4, "none"), "none", null);
        Response wrong = browser.post("/login", "username", "alice", "password", "wrong");
        assertThat(recorder.takeComparisons()).containsExactly("cost 05");

        for (String username : List.of("nobody", "none")) {
            Response unknown = browser.post("/login", "username", username, "password", "wrong");
            assertThat(recorder.takeComparisons()).as(username).containsExactly("cost 05");
            assertThat(unknown)
                    .usingRecursiveComparison()
                    .ignoringFields("headers")
                    .isEqualTo(wrong);
            assertThat(unknown.header("Location")).isEqualTo(wrong.header("Location"));
        }
    }

    @Test
    void disabledAccountCannotSignInAndLooksLikeAnyOtherFailure() {
        admins.update(new Admin(2, "root", "ROLE_ADMIN", false));
        List<String> alerts = new ArrayList<>();
        for (String username : List.of("alice", "root", "nobody")) {
            browser.post("/admin/login", "username", username, "password", "wrong");
            assertThat(recorder.takeComparisons()).as(username).containsExactly("cost 05");
            alerts.add(browser.read("/admin/login?error").replaceAll("value=\"[^\"]*\"", ""));
        }
        assertThat(alerts).containsOnly(alerts.get(0));

        assertThat(browser.post("/admin/login", "username", "root", "password", PASSWORD)
                        .header("Location"))
                .endsWith("/admin/login?error");
    }

    @Test
    void sessionHoldsNeitherTheUserNorAPassword() {
        browser.post("/login", "username", "alice", "password", "a-mistyped-password");
        assertThat(browser.read("/open/session")).doesNotContain("a-mistyped-password");
        browser.signInRemembered("/login", "alice");

        Account alice = customers.row(Site.ALICE);
        assertThat(browser.read("/session"))
                .contains("gate.guard.web", "1|")
                .doesNotContain(
                        "Customer", "SPRING_SECURITY_CONTEXT", PASSWORD, alice.password(), alice.rememberToken());
    }

    @Test
    void deletedUserIsAGuestAtOnce() {
        browser.signIn("/login", "alice");
        customers.delete(Site.ALICE);
        assertThat(browser.get("/me").redirect()).isEqualTo("/login");
    }

    @Test
    void disabledUserIsAGuestAtOnce() {
        browser.signInRemembered("/admin/login", "root");
        admins.update(new Admin(2, "root", "ROLE_ADMIN", false));
        assertThat(browser.get("/admin/me").redirect()).isEqualTo("/admin/login");
    }

    @Test
    void changedPasswordEndsTheSession() {
        browser.signIn("/login", "alice");
        customers.put(customers.row(Site.ALICE).withPassword(Table.hash("a-new-password")));
        assertThat(browser.get("/me").redirect()).isEqualTo("/login");
    }

    @Test
    void changedRoleCountsAtOnceAndTheFactorSurvivesTheReload() {
        String factor = HAS_FACTORS ? "FACTOR_PASSWORD " : "";
        browser.signIn("/admin/login", "root");
        assertThat(browser.read("/admin/authorities")).isEqualTo(factor + "ROLE_ADMIN");
        admins.update(new Admin(2, "root", "ROLE_VIEWER", true));
        assertThat(browser.read("/admin/authorities")).isEqualTo(factor + "ROLE_VIEWER");
    }

    @Test
    void userDetailsServiceIsAProvider() {
        assertThat(browser.signIn("/staff/login", "sam").redirect()).isEqualTo("/staff/me");
        assertThat(browser.read("/staff/authorities")).contains("ROLE_STAFF");
        assertThat(browser.read("/open/facts?of=staff")).isEqualTo("check=true id=sam admin=false");
        assertThat(browser.post("/staff/leave").header("Location")).endsWith("/staff/login?logout");
        assertThat(browser.get("/staff/me").redirect()).isEqualTo("/staff/login");
    }

    @Test
    void eachGuardHasItsOwnSavedRequest() {
        browser.get("/admin/users?of=admin");
        browser.get("/users?of=web");

        assertThat(browser.signIn("/admin/login", "root").header("Location")).contains("/admin/users?of=admin");
        assertThat(browser.signIn("/login", "alice").header("Location"))
                .contains("/users?of=web")
                .doesNotContain("admin");
    }

    @Test
    void whatABrowserFetchesByItselfIsNeverTheSavedRequest() {
        browser.get("/me");
        browser.get("/favicon.ico");
        browser.get("/error");
        browser.get("/open/missing");
        browser.client().accept("image/avif,image/webp,*/*;q=0.8").get("/logo.png");
        browser.client().accept("application/json").get("/nothing");
        browser.post("/nothing");

        assertThat(browser.signIn("/login", "alice").redirect()).isEqualTo("/me");
    }

    @Test
    void savedRequestKeepsNoCookieOrHeader() {
        browser.signInRemembered("/login", "alice");
        browser.client().bearer("a-secret-token").get("/admin/me");

        assertThat(browser.read("/session"))
                .contains("/admin/me")
                .doesNotContain("a-secret-token", browser.client().cookie("remember_web"));
    }

    @Test
    void generatedLoginPageGetsItsStylesheetFromAnotherGuardsChain() {
        assertThat(browser.read("/admin/login")).contains("href=\"/default-ui.css\"");
        assertThat(client.get("/default-ui.css").header("Content-Type")).startsWith("text/css");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/logout", "/sign-out"})
    void logoutEndsTheCsrfTokenEvenIfTheSessionGoesOn(String way) {
        browser.signIn("/admin/login", "root");
        browser.signIn("/login", "alice");
        String csrf = browser.read("/open/csrf");

        browser.post(way, "guard", "web");

        assertThat(browser.client().postForm("/admin/me", Map.of("_csrf", csrf)).status())
                .isEqualTo(403);
        assertThat(browser.post("/admin/me").body()).isEqualTo("admin: admin root");
    }

    @Test
    void pageThatSignsOutPrintsACsrfTokenThatWorks() {
        String csrf = browser.post("/open/come-and-go").body();

        assertThat(browser.client().postForm("/open/me", Map.of("_csrf", csrf)).body())
                .isEqualTo("web: guest");
    }

    @Test
    void savedRequestServesOneLogin() {
        browser.get("/me");
        browser.signIn("/login", "alice");
        assertThat(browser.signIn("/login", "bob").redirect()).isEqualTo("/");
    }

    @Test
    void intendedIsTheSavedUrlOrElseHome() {
        assertThat(browser.read("/open/intended?of=admin")).isEqualTo("/admin");
        browser.get("/admin/users?of=web");
        browser.post("/open/attempt", "guard", "admin", "username", "root", "password", PASSWORD);

        assertThat(browser.read("/open/intended?of=web")).isEqualTo("/");
        assertThat(browser.read("/open/intended?of=admin")).contains("/admin/users?of=web");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/login", "/open/attempt", "/open/register"})
    void formAttemptAndLoginHaveTheSameEffects(String way) {
        String csrf = browser.read("/open/csrf");
        String session = browser.sessionId();
        browser.read("/open/cart?put=tea");

        browser.post(way, "guard", "web", "username", "alice", "password", PASSWORD, "remember", "on");

        assertThat(recorder.takeEvents())
                .containsExactlyInAnyOrder(
                        "AuthenticationSuccessEvent alice",
                        "SessionFixationProtectionEvent alice",
                        "InteractiveAuthenticationSuccessEvent alice");
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
        assertThat(browser.read("/remembered?of=web")).isEqualTo("false");
        assertThat(browser.read("/cart")).isEqualTo("tea");
        assertThat(browser.sessionId()).isNotEqualTo(session);
        assertThat(userWithCookie("web", "JSESSIONID", session)).isEqualTo("guest");
        assertThat(browser.client().postForm("/me", Map.of("_csrf", csrf)).status())
                .isEqualTo(403);
        assertThat(browser.post("/me").status()).isEqualTo(200);
        assertThat(userWithCookie("web", "remember_web", browser.client().cookie("remember_web")))
                .isEqualTo("customer alice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/login", "/open/attempt"})
    void failedLoginIsPublishedAndSignsNobodyIn(String way) {
        browser.post(way, "guard", "web", "username", "alice", "password", "wrong", "remember", "on");

        assertThat(recorder.takeEvents()).containsExactly("AuthenticationFailureBadCredentialsEvent alice");
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
        assertThat(browser.client().cookie("remember_web")).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/logout", "/sign-out"})
    void formAndLogoutHaveTheSameEffects(String way) {
        browser.signInRemembered("/login", "alice");
        String cookie = browser.client().cookie("remember_web");
        browser.read("/cart?put=tea");
        recorder.takeEvents();

        assertThat(browser.post(way, "guard", "web").status()).isIn(200, 302);

        assertThat(recorder.takeEvents()).containsExactly("LogoutSuccessEvent alice");
        assertThat(browser.client().cookie("remember_web")).isNull();
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
        assertThat(browser.read("/open/cart")).isEqualTo("null");
        assertThat(userWithCookie("web", "remember_web", cookie)).isEqualTo("guest");
    }

    @Test
    void attemptAndLogoutCountWithinTheirRequestAndOnlyForTheirGuard() {
        assertThat(attempt("web", "alice", "wrong")).isEqualTo("false, guest, web: guest");
        assertThat(attempt("admin", "root", PASSWORD)).isEqualTo("true, admin root, web: guest");
        assertThat(attempt("web", "alice", PASSWORD)).isEqualTo("true, customer alice, web: customer alice");
        assertThat(browser.post("/sign-out", "guard", "admin").body()).isEqualTo("guest, web: customer alice");
        assertThat(browser.post("/sign-out", "guard", "web").body()).isEqualTo("guest, web: guest");
    }

    @Test
    void loginTakesOnlyAnEnabledUserOfItsOwnProviderAsStored() {
        admins.update(new Admin(1, "alice", "ROLE_ADMIN", false));

        assertThat(become("web", 2)).isEqualTo("IllegalArgumentException");
        assertThat(become("admin", 99)).isEqualTo("IllegalArgumentException");
        assertThat(become("admin", 1)).isEqualTo("DisabledException");
        assertThat(browser.read("/open/users?of=web,admin")).isEqualTo("guest, guest");
        assertThat(become("admin", 2)).isEqualTo("admin root");
    }

    private String attempt(String guard, String username, String password) {
        return browser.post("/open/attempt", "guard", guard, "username", username, "password", password)
                .body();
    }

    private String become(String guard, int admin) {
        return browser.post("/open/become", "guard", guard, "admin", String.valueOf(admin))
                .body();
    }

    @Test
    void hashThatTheEncoderCannotReadMatchesNoPassword() {
        customers.put(new Customer(3, "odd"), "odd", "{unheard-of}" + PASSWORD);

        assertThat(attempt("web", "odd", PASSWORD)).isEqualTo("false, guest, web: guest");
    }

    @Test
    void passwordMayHaveAllTheBytesThatBcryptReads() {
        customers.put(new Customer(3, "long"), "long", Table.hash("p".repeat(72)));

        assertThat(attempt("web", "long", "p".repeat(72))).startsWith("true");
    }

    @Test
    void sessionThatAChangedPasswordEndedStaysEndedWhenThePasswordIsChangedBack() {
        browser.signIn("/login", "alice");
        Account alice = customers.row(Site.ALICE);
        customers.put(alice.withPassword(Table.hash("a-new-password")));
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");

        customers.put(alice);

        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
    }

    @Test
    void userDetailsServiceThatIgnoresCaseDoesNotHandASessionToALaterNamesake() {
        InMemoryUserDetailsManager staff = app.bean(InMemoryUserDetailsManager.class);
        String hash = Table.hash(PASSWORD);
        staff.createUser(User.withUsername("kim").password(hash).build());
        browser.signIn("/staff/login", "kim");

        staff.deleteUser("kim");
        staff.createUser(User.withUsername("KIM").password(hash).build());

        assertThat(browser.read("/open/users?of=staff")).isEqualTo("guest");
    }

    @Test
    void attemptOverAnotherUserCountsWithinItsRequest() {
        browser.signIn("/login", "alice");

        assertThat(browser.post("/attempt", "guard", "web", "username", "bob", "password", PASSWORD)
                        .body())
                .isEqualTo("true, customer bob, web: customer bob");
    }

    @Test
    void attemptOnAnotherGuardOverAnotherUserCountsWithinItsRequest() {
        browser.signIn("/admin/login", "root");

        assertThat(browser.post("/open/ask-then-attempt", "username", "alice", "password", "another-password")
                        .body())
                .isEqualTo("admin root, then admin alice");
    }

    @Test
    void listenerOfAFailedLoginGetsTheAddressAndNotThePassword() {
        List<Authentication> attempts = new CopyOnWriteArrayList<>();
        ApplicationListener<ApplicationEvent> listener = event -> {
            if (event instanceof AbstractAuthenticationFailureEvent failure) {
                attempts.add(failure.getAuthentication());
            }
        };
        app.context().addApplicationListener(listener);

        attempt("web", "alice", "a-mistyped-password");
        app.context().removeApplicationListener(listener);

        assertThat(attempts).singleElement().satisfies(attempt -> {
            assertThat(attempt.getCredentials()).isNull();
            assertThat(attempt.getDetails()).asString().contains("127.0.0.1");
        });
    }
}
