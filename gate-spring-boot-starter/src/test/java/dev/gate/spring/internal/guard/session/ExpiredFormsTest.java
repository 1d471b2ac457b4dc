package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpiredFormsTest extends SiteTests {

    @ParameterizedTest
    @ValueSource(strings = {"/login", "/logout", "/cart", "/open/cart"})
    void formOfAnEndedSessionLeadsToTheLoginPageAndDoesNothing(String action) {
        browser.signIn("/login", "alice");
        Map<String, String> form = formThatOutlivesItsSession();

        Response response = browser.client().postForm(action, form);

        assertThat(response.header("Location")).endsWith("/login?expired");
        assertThat(response.header("Set-Cookie")).isNull();
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
        assertThat(browser.read("/open/cart")).isEqualTo("null");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/login", "/logout", "/cart"})
    void pageThatAnotherTabHasSavedSinceIsKept(String action) {
        Map<String, String> form = formThatOutlivesItsSession();
        browser.get("/nothing");
        browser.read("/open/csrf");

        assertThat(browser.client().postForm(action, form).header("Location")).endsWith("/login?expired");

        assertThat(browser.signIn("/login", "alice").redirect()).isEqualTo("/nothing");
    }

    @Test
    void scriptGetsAStatusAndNoSession() {
        Response response =
                browser.client().header("HX-Request", "true").postForm("/cart", formThatOutlivesItsSession());

        assertThat(response.status()).isEqualTo(403);
        assertThat(response.header("Set-Cookie")).isNull();
    }

    @Test
    void clientThatGivesNoSignIsRedirectedOnlyIfItsSessionHasNoToken() {
        Map<String, String> form = formThatOutlivesItsSession();
        assertThat(client.postForm("/login", form).header("Location")).endsWith("/login?expired");

        client.get("/open/csrf");

        assertThat(client.postForm("/login", form).status()).isEqualTo(403);
    }

    @ParameterizedTest
    @CsvSource({
        "Sec-Fetch-Site, same-origin, false",
        "Origin, own, false",
        "Referer, own/me, false",
        "Origin, own, true"
    })
    void rememberedUserWhoSignsOutIsSignedOut(String header, String value, boolean anotherTabCameFirst) {
        browser.signInRemembered("/login", "alice");
        String cookie = browser.client().cookie("remember_web");
        Map<String, String> form = formThatOutlivesItsSession();
        if (anotherTabCameFirst) {
            browser.read("/csrf");
        }
        recorder.takeEvents();

        Response response = from(header, value).postForm("/logout", form);

        assertThat(response.header("Location")).endsWith("/login?expired");
        assertThat(recorder.takeEvents()).contains("LogoutSuccessEvent alice");
        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
        assertThat(userWithCookie("web", "remember_web", cookie)).isEqualTo("guest");
    }

    @ParameterizedTest
    @CsvSource({
        "Sec-Fetch-Site, cross-site",
        "Sec-Fetch-Site, same-site",
        "Origin, https://other.example",
        "Origin, own.other.example",
        "Origin, own0",
        "Origin, null",
        "Referer, https://other.example/"
    })
    void formFromAnotherOriginDoesNothing(String header, String value) {
        browser.signInRemembered("/login", "alice");
        Map<String, String> form = formThatOutlivesItsSession();

        for (String action : List.of("/logout", "/login", "/cart")) {
            Response response = from(header, value).postForm(action, form);

            assertThat(response.status()).isEqualTo(403);
            assertThat(browser.read("/me")).isEqualTo("web: customer alice");
            assertThat(browser.read("/cart")).isEqualTo("null");
            browser.dropSession();
        }
    }

    @Test
    void formFromAnotherSiteThatCameWithoutCookiesDoesNotReplaceThem() {
        Response response = from("Sec-Fetch-Site", "cross-site").postForm("/logout", Map.of("_csrf", "a-guess"));

        assertThat(response.status()).isEqualTo(403);
        assertThat(response.header("Set-Cookie")).isNull();
    }

    @Test
    void logoutWithNoTokenOrByAScriptIsRefused() {
        browser.signInRemembered("/login", "alice");
        Map<String, String> form = formThatOutlivesItsSession();

        assertThat(browser.client().postForm("/logout", Map.of()).status()).isEqualTo(403);
        assertThat(from("Sec-Fetch-Mode", "cors").postForm("/logout", form).status())
                .isEqualTo(403);
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
    }

    @Test
    void userWhoHasGivenHerPasswordSinceSeesNoLoginPage() {
        Map<String, String> form = formThatOutlivesItsSession();
        browser.signIn("/login", "alice");

        assertThat(browser.client().postForm("/logout", form).status()).isEqualTo(403);
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
    }

    @Test
    void generatedPageTellsARememberedUserThatSheIsStillSignedIn() {
        assertThat(browser.read("/admin/login?expired")).contains("Your session has expired.");
        browser.signInRemembered("/admin/login", "root");

        Response response = browser.client().postForm("/admin/sign-out?guard=admin", formThatOutlivesItsSession());

        assertThat(response.header("Location")).endsWith("/admin/login?expired");
        assertThat(browser.read("/admin/login?expired")).contains("You are still signed in.");
        assertThat(browser.read("/admin/me")).isEqualTo("admin: admin root");
    }

    private Map<String, String> formThatOutlivesItsSession() {
        String token = browser.read("/open/csrf");
        browser.dropSession();
        return Map.of("_csrf", token, "username", "bob", "password", PASSWORD, "put", "tea");
    }

    private Client from(String header, String value) {
        String port = app.context().getEnvironment().getProperty("local.server.port");
        return browser.client().header(header, value.replace("own", "http://127.0.0.1:" + port));
    }
}
