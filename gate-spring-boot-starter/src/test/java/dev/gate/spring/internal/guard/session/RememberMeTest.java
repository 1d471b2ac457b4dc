package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RememberMeTest extends SiteTests {

    private static final String KEY = "a-key-for-tests-of-at-least-32-bytes";

    @Test
    void cookieIsSetOnlyOnRequestAndIsOutOfReachOfScripts() {
        browser.signIn("/login", "bob");
        assertThat(browser.client().cookie("remember_web")).isNull();
        assertThat(customers.row(Site.ALICE).rememberToken()).isNull();

        Response login = browser.signInRemembered("/login", "alice");

        String token = customers.row(Site.ALICE).rememberToken();
        assertThat(token).hasSizeBetween(32, 100);
        assertThat(login.headers().allValues("Set-Cookie"))
                .filteredOn(cookie -> cookie.startsWith("remember_web=1."))
                .singleElement()
                .asString()
                .contains("HttpOnly", "SameSite=Lax", "Max-Age=2592000", "Path=/")
                .doesNotContain(token);
    }

    @Test
    void cookieSignsInAgainUnderANewSessionId() {
        String cookie = remember("alice");
        browser.dropSession();
        Client planted = app.client();
        planted.get("/open/csrf");
        String session = planted.cookie("JSESSIONID");

        Response page = app.client()
                .header("Cookie", "JSESSIONID=" + session + "; remember_web=" + cookie)
                .get("/me");

        assertThat(page.body()).isEqualTo("web: customer alice");
        assertThat(planted.get("/open/me").body()).isEqualTo("web: guest");
    }

    @Test
    void rememberedLoginStaysMarkedUntilThePasswordIsGiven() {
        remember("alice");
        browser.dropSession();
        recorder.takeEvents();

        assertThat(browser.read("/remembered?of=web")).isEqualTo("true");
        assertThat(recorder.takeEvents())
                .contains("AuthenticationSuccessEvent alice", "InteractiveAuthenticationSuccessEvent alice");
        assertThat(browser.read("/remembered?of=web")).isEqualTo("true");
        assertThat(recorder.takeEvents()).isEmpty();

        browser.signIn("/login", "alice");
        assertThat(browser.read("/remembered?of=web")).isEqualTo("false");
    }

    @Test
    void rememberedAdminIsKnownAndMarkedOnTheWebChain() {
        browser.signInRemembered("/admin/login", "root");
        browser.dropSession();

        assertThat(browser.read("/open/users?of=admin,web")).isEqualTo("admin root, guest");
        assertThat(browser.read("/open/remembered?of=admin")).isEqualTo("true");
        assertThat(browser.read("/admin/remembered?of=admin")).isEqualTo("true");
        assertThat(browser.read("/admin/authorities")).isEqualTo("ROLE_ADMIN");
    }

    @Test
    void oneUserIsRememberedOnTwoDevices() {
        String first = remember("alice");
        newBrowser().signInRemembered("/login", "alice");
        assertThat(userOf(first)).isEqualTo("customer alice");
    }

    @Test
    void logoutWhileOnlyRememberedKillsTheCookie() {
        String cookie = remember("alice");
        Client guest = app.client();
        String csrf = guest.get("/open/csrf").body();

        Response logout = guest.header("Cookie", "remember_web=" + cookie).postForm("/logout", Map.of("_csrf", csrf));

        assertThat(logout.header("Location")).endsWith("/login?logout");
        assertThat(userOf(cookie)).isEqualTo("guest");
        assertThat(guest.get("/open/me").body()).isEqualTo("web: guest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/login", "/open/attempt"})
    void anotherUserSigningInKillsTheCookie(String way) {
        String cookie = remember("alice");

        browser.post(way, "guard", "web", "username", "bob", "password", PASSWORD);

        assertThat(browser.read("/me")).isEqualTo("web: customer bob");
        assertThat(userOf(cookie)).isEqualTo("guest");
        browser.dropSession();
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
    }

    @ParameterizedTest
    @ValueSource(strings = {"logout", "bob"})
    void cookieDiesWithItsLoginInTheRequestThatSetIt(String then) {
        Response response = browser.post("/open/come-and-go", then, "");

        String cookie = response.headers().allValues("Set-Cookie").stream()
                .filter(header -> header.startsWith("remember_web=1."))
                .map(header -> header.substring("remember_web=".length(), header.indexOf(';')))
                .findFirst()
                .orElseThrow();
        assertThat(userOf(cookie)).isEqualTo("guest");
        assertThat(browser.client().cookie("remember_web")).isNull();
    }

    @Test
    void anotherUserCanBeRememberedInPlaceOfTheFirst() {
        remember("alice");
        remember("bob");
        browser.dropSession();
        assertThat(browser.read("/me")).isEqualTo("web: customer bob");
    }

    @Test
    void changedPasswordKillsTheCookie() {
        String cookie = remember("alice");
        customers.put(customers.row(Site.ALICE).withPassword(Table.hash("a-new-password")));
        assertThat(userOf(cookie)).isEqualTo("guest");
    }

    @Test
    void clearedRememberTokenKillsTheCookie() {
        String cookie = remember("alice");
        customers.put(customers.row(Site.ALICE).withRememberToken(null));
        assertThat(userOf(cookie)).isEqualTo("guest");
    }

    @Test
    void cookieIsRefusedByAnotherGuardEvenIfBothRowsAreAlike() {
        String cookie = remember("alice");
        Account alice = customers.row(Site.ALICE);
        admins.put(admins.row(Site.NAMESAKE).withPassword(alice.password()).withRememberToken(alice.rememberToken()));

        assertThat(userWithCookie("admin", "remember_admin", cookie)).isEqualTo("guest");
        assertThat(client.header("Cookie", "remember_admin=" + cookie)
                        .get("/admin/me")
                        .status())
                .isIn(302, 401);
    }

    @Test
    void alteredOrMalformedCookieIsAGuest() {
        newBrowser().signInRemembered("/login", "bob");
        String cookie = remember("alice");
        String[] part = cookie.split("\\.", -1);
        String bob = Base64.getUrlEncoder().withoutPadding().encodeToString("2".getBytes(UTF_8));

        for (String forged : List.of(
                String.join(".", "2", part[1], part[2], part[3]),
                String.join(".", "1", bob, part[2], part[3]),
                String.join(".", "1", "!!", part[2], part[3]),
                String.join(".", "1", "", part[2], part[3]),
                String.join(".", "1", part[1], String.valueOf(Long.parseLong(part[2]) + 1), part[3]),
                String.join(".", "1", part[1], "1", part[3]),
                String.join(".", "1", part[1], String.valueOf(Long.MAX_VALUE), part[3]),
                String.join(".", "1", part[1], "9".repeat(40), part[3]),
                String.join(".", "1", part[1], "soon", part[3]),
                String.join(".", "1", part[1], part[2], ""),
                String.join(".", "1", part[1], part[2], "A".repeat(part[3].length())),
                cookie.substring(0, cookie.length() - 2),
                cookie + ".more",
                "",
                "...",
                "%00")) {
            assertThat(userOf(forged)).as(forged).isEqualTo("guest");
        }
        assertThat(userOf(cookie)).isEqualTo("customer alice");
    }

    @Test
    void wellSignedCookieEndsAtItsExpiry() throws GeneralSecurityException {
        remember("alice");
        long now = Instant.now().getEpochSecond();

        assertThat(userOf(signed(KEY, now + 3600))).isEqualTo("customer alice");
        assertThat(userOf(signed(KEY, now - 1))).isEqualTo("guest");
    }

    @Test
    void cookieOfAPreviousKeyCountsAndOneOfAnUnknownKeyDoesNot() throws GeneralSecurityException {
        remember("alice");
        long expiry = Instant.now().getEpochSecond() + 3600;

        assertThat(userOf(signed("an-earlier-key-of-at-least-32-bytes", expiry)))
                .isEqualTo("customer alice");
        assertThat(userOf(signed("a-strangers-key-of-at-least-32-bytes", expiry)))
                .isEqualTo("guest");
    }

    /** Version 1 of the cookie, spelled out: browsers hold it, so it must go on working. */
    private String signed(String key, long expiry) throws GeneralSecurityException {
        Account alice = customers.row(Site.ALICE);
        String text = Stream.of(
                        "1", "web", "customers", "1", String.valueOf(expiry), alice.password(), alice.rememberToken())
                .map(part -> part.length() + ":" + part)
                .collect(Collectors.joining());
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
        return "1.MQ." + expiry + "." + HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
    }

    @Test
    void oversizedCookieCostsNoQuery() {
        String[] part = remember("alice").split("\\.", -1);
        customers.takeQueries();

        assertThat(userOf(String.join(".", "1", "A".repeat(4200), part[2], part[3])))
                .isEqualTo("guest");
        assertThat(customers.takeQueries()).isZero();
    }

    private String remember(String username) {
        browser.signInRemembered("/login", username);
        return browser.client().cookie("remember_web");
    }

    private String userOf(String cookie) {
        return userWithCookie("web", "remember_web", cookie);
    }

    @Test
    void cookieThatWasSetOverHttpsIsNeverSentOverHttp() {
        Map<String, String> form = Map.of(
                "username", "alice", "password", PASSWORD, "remember", "on", "_csrf", browser.read("/open/csrf"));

        Response login = browser.client().header("X-Forwarded-Proto", "https").postForm("/login", form);

        assertThat(login.headers().allValues("Set-Cookie"))
                .filteredOn(cookie -> cookie.startsWith("remember_web=1."))
                .singleElement()
                .asString()
                .contains("; Secure");
    }

    @Test
    void wellSignedCookieCountsForNothingWhileTheRememberTokenIsBlank() throws GeneralSecurityException {
        customers.put(customers.row(Site.ALICE).withRememberToken(""));

        assertThat(userOf(signed(KEY, Instant.now().getEpochSecond() + 3600))).isEqualTo("guest");
    }

    @Test
    void cookieThatNoLongerCountsIsTakenFromTheBrowser() {
        remember("alice");
        browser.dropSession();
        customers.put(customers.row(Site.ALICE).withRememberToken(null));

        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
        assertThat(browser.client().cookie("remember_web")).isNull();
    }

    @Test
    void signingInAgainUnrememberedDropsThisBrowsersCookieAndSparesTheOtherDevices() {
        String cookie = remember("alice");

        browser.signIn("/login", "alice");

        assertThat(browser.client().cookie("remember_web")).isNull();
        assertThat(userOf(cookie)).isEqualTo("customer alice");
    }
}
