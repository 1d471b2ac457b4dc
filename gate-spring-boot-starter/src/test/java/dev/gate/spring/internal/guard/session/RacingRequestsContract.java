package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Requests of one browser that overlap. Most tests send the second from the middle of the first. */
abstract class RacingRequestsContract extends DeviceTests {

    @AutoClose("shutdownNow")
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private final List<Response> inner = new CopyOnWriteArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"/logout", "/open/sign-out"})
    void requestInTheMiddleOfALogoutDoesNotSignInAgain(String way) {
        browser.signInRemembered("/login", "alice");
        moments.at("storeRememberToken", () -> inner.add(browser.get("/remembered?of=web")));

        assertThat(browser.post(way, "guard", "web").status()).isIn(200, 302);

        assertThat(inner).extracting(Response::body).containsExactly("false");
        assertThat(user(browser)).isEqualTo(GUEST);
    }

    @Test
    void sessionThatACookieMakesDuringALogoutIsDead() {
        browser.signInRemembered("/login", "alice");
        Client racer = app.client();
        String cookie = "remember_web=" + browser.client().cookie("remember_web");
        moments.at("byId", () -> browser.post("/logout"));

        assertThat(user(racer.header("Cookie", cookie), "web")).isEqualTo(ALICE);

        assertThat(racer.cookie(sessionCookie())).isNotNull();
        assertThat(user(racer, "web")).isEqualTo(GUEST);
    }

    @Test
    void logoutEndsTheSessionsThatCookiesMadeAndSparesThoseOfAPassword() {
        Browser remembered = newBrowser();
        remembered.signInRemembered("/login", "alice");
        reopen(remembered);
        assertThat(user(remembered)).isEqualTo(ALICE);
        Browser byPassword = newBrowser();
        byPassword.signInRemembered("/login", "alice");
        browser.signIn("/login", "alice");

        browser.post("/logout");

        assertThat(user(remembered)).isEqualTo(GUEST);
        assertThat(user(byPassword)).isEqualTo(ALICE);
    }

    @Test
    void sessionThatALateRequestBringsAfterSigningOutOfOneDeviceIsDead() {
        browser.signInRemembered("/login", "alice");
        Client late = browser.client()
                .header("Cookie", "remember_web=" + browser.client().cookie("remember_web"));

        browser.post("/open/leave-here");
        assertThat(user(late, "web")).isEqualTo(ALICE);

        assertThat(user(browser)).isEqualTo(GUEST);
        browser.signInRemembered("/login", "alice");
        reopen(browser);
        assertThat(user(browser)).isEqualTo(ALICE);
        assertThat(browser.client().cookie("signed_out_web")).isNull();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void requestThatSavesItsContextAfterALogoutWritesNoLoginBack(boolean sessionGoesOn) {
        if (sessionGoesOn) {
            browser.signIn("/admin/login", "root");
        }
        browser.signIn("/hand/login", "alice");
        Client copy = copyOf(browser, sessionCookie());
        moments.at("handler", () -> browser.post("/hand/logout"));

        assertThat(browser.get("/hand/slow").status()).isIn(200, 302);

        assertThat(user(browser.client(), "hand")).isEqualTo(GUEST);
        assertThat(user(copy, "hand")).isEqualTo(GUEST);
    }

    @Test
    void signingOtherDevicesOutDuringALogoutWritesNoLoginBack() {
        browser.signInRemembered("/login", "alice");
        moments.at("storePassword", () -> browser.post("/logout"));

        assertThat(browser.post("/open/leave-elsewhere", "password", PASSWORD).status())
                .isIn(200, 302);

        assertThat(user(browser)).isEqualTo(GUEST);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/login", "/open/attempt"})
    void doubleClickOnSignInSignsInAndBothCookiesWork(String way) {
        browser.signIn("/admin/login", "root");
        Supplier<Response> click = signInClick(way);
        moments.at("AuthenticationSuccessEvent", () -> inner.add(click.get()));

        List<Response> both = List.of(click.get(), inner.get(0));

        assertThat(both).allSatisfy(response -> {
            assertThat(response.status()).isIn(200, 302);
            assertThat(user(app.client().header("Cookie", rememberCookie(response)), "web"))
                    .isEqualTo(ALICE);
        });
        browser.client().dropCookie("remember_web");
        assertThat(user(browser.client(), "web,admin")).isEqualTo("customer alice, admin root");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void doubleClickOnSignOutSignsOutOfThatGuardAlone(boolean withAdmin) {
        if (withAdmin) {
            browser.signIn("/admin/login", "root");
        }
        browser.signInRemembered("/login", "alice");
        Map<String, String> form = Map.of("_csrf", browser.read("/open/csrf"));
        moments.at("storeRememberToken", () -> inner.add(browser.client().postForm("/logout", form)));

        Response outer = browser.client().postForm("/logout", form);

        assertThat(List.of(outer, inner.get(0))).extracting(Response::redirect).containsOnly("/login");
        assertThat(user(browser.client(), "web,admin")).isEqualTo(withAdmin ? "guest, admin root" : "guest, guest");
    }

    @Test
    void scriptsFirstWritesAfterALoginMayOverlap() {
        browser.signIn("/hand/login", "alice");
        Client script = script();
        moments.at("handler", () -> inner.add(script.send("POST", "/hand/slow")));

        Response outer = script.send("POST", "/hand/slow");

        assertThat(List.of(outer, inner.get(0))).extracting(Response::status).containsOnly(200);
    }

    @Test
    void tokenThatAScriptsRequestPrintsWorksInAForm() {
        browser.signIn("/hand/login", "alice");

        String token = script().get("/hand/csrf").body();

        assertThat(browser.client().postForm("/hand/me", Map.of("_csrf", token)).status())
                .isEqualTo(200);
    }

    @Test
    void failureOfAnotherKindStaysAServerErrorAfterALogout() {
        browser.signIn("/login", "alice");
        moments.at("handler", () -> {
            browser.post("/logout");
            throw new IllegalStateException("This has nothing to do with the session.");
        });

        assertThat(browser.get("/open/slow-cart").status()).isEqualTo(500);
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void requestThatHasMadeASessionMayEndAfterALoginInIt(CapturedOutput output) {
        CompletableFuture<Void> signedIn = new CompletableFuture<>();
        moments.at("handler", signedIn::join);
        try {
            browser.get("/open/early-answer");
            Client tab = copyOf(browser, sessionCookie());
            Map<String, String> form = Map.of(
                    "username",
                    "alice",
                    "password",
                    PASSWORD,
                    "_csrf",
                    tab.get("/open/csrf").body());
            assertThat(tab.postForm("/login", form).redirect()).isEqualTo("/");
        } finally {
            signedIn.complete(null);
        }

        // It has the same connection, so it is served after the first request has ended.
        user(browser);

        assertThat(output).doesNotContain("threw exception");
    }

    @Test
    void clicksAndRequestsAtOnceAreNeverAServerErrorAndEndSignedOut() {
        for (int round = 0; round < 10; round++) {
            browser = newBrowser();
            Supplier<Response> signIn = signInClick("/login");
            assertThat(atOnce(List.of(signIn, signIn))).isSubsetOf(302, 403);

            browser = newBrowser();
            browser.signInRemembered("/login", "alice");
            Map<String, String> form = Map.of("_csrf", browser.read("/open/csrf"));
            Supplier<Response> signOut = () -> browser.client().postForm("/logout", form);
            Supplier<Response> page = () -> browser.get("/me");
            assertThat(atOnce(List.of(page, signOut, page, signOut, page, page)))
                    .isSubsetOf(200, 302, 403);
            assertThat(user(browser)).isEqualTo(GUEST);
        }
    }

    private List<Integer> atOnce(List<Supplier<Response>> requests) {
        List<CompletableFuture<Response>> sent = requests.stream()
                .map(request -> CompletableFuture.supplyAsync(request, threads))
                .toList();
        return sent.stream().map(response -> response.join().status()).toList();
    }

    private Supplier<Response> signInClick(String path) {
        Map<String, String> form = Map.of(
                "guard", "web",
                "username", "alice",
                "password", PASSWORD,
                "remember", "on",
                "_csrf", browser.read("/open/csrf"));
        return () -> browser.client().postForm(path, form);
    }

    private static String rememberCookie(Response response) {
        return response.headers().allValues("Set-Cookie").stream()
                .flatMap(header -> Stream.of(header.split(";", -1)))
                .filter(part -> part.startsWith("remember_web=1."))
                .findFirst()
                .orElseThrow();
    }
}
