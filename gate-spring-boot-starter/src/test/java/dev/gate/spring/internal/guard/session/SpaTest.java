package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Customer;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository;

class SpaTest extends FrontEndTests {

    @Test
    void frontEndSignsInReadsWritesAndSignsOut() {
        Response first = fetch.get(APP + "/me");
        assertThat(first.status()).isEqualTo(401);
        assertThat(first.headers().allValues("Set-Cookie"))
                .singleElement()
                .asString()
                .matches("XSRF-TOKEN=[\\w-]{43}; Path=/shop; SameSite=Lax");
        String asGuest = fetch.cookie(XSRF);

        Response login = postJson("/login", credentials("alice", false));
        String asUser = fetch.cookie(XSRF);

        assertThat(login.status()).isEqualTo(204);
        assertThat(fetch.cookie("remember_web")).isNull();
        assertThat(asUser).isNotBlank().isNotEqualTo(asGuest);
        assertThat(withToken().send("PUT", APP + "/me").body()).isEqualTo("web: customer alice");
        assertThat(fetch.get(APP + "/me").header("Set-Cookie")).isNull();

        assertThat(withToken().send("POST", APP + "/logout").status()).isEqualTo(204);

        assertThat(fetch.cookie(XSRF)).isNotBlank().isNotIn(asGuest, asUser);
        assertThat(withToken().send("PUT", APP + "/me").status()).isEqualTo(401);
        signInWithJson("/login", "bob", false);
    }

    @Test
    void writeNeedsTheCookiesValueInTheHeader() {
        fetch.get(APP + "/me");
        String old = fetch.cookie(XSRF);
        assertThat(fetch.send("POST", APP + "/login", "application/json", credentials("alice", false))
                        .status())
                .isEqualTo(403);
        signInWithJson("/login", "alice", false);

        for (Client forged : List.of(fetch, fetch.header("X-XSRF-TOKEN", old), fetch.header("X-XSRF-TOKEN", ""))) {
            assertThat(forged.send("POST", APP + "/logout").status()).isEqualTo(403);
        }
        // What a neighbour who planted the cookie could post.
        assertThat(browser.client()
                        .postForm(APP + "/logout", Map.of("_csrf", fetch.cookie(XSRF)))
                        .status())
                .isEqualTo(403);
        assertThat(user("web")).isEqualTo("customer alice");
    }

    @Test
    void anotherProgramsCookieOfThatNameIsReplaced() {
        Client client = app.client().header("Cookie", "XSRF-TOKEN=eyJ%3D").header("X-XSRF-TOKEN", "eyJ%3D");

        assertThat(client.send("POST", APP + "/open/me").status()).isEqualTo(403);
        assertThat(client.cookie(XSRF)).hasSize(43);
    }

    @Test
    void wrongPasswordAndUnknownNameGetOne401AndNoSession() {
        Response wrong = postJson("/login", "{\"username\": \"alice\", \"password\": \"wrong\"}");
        Response unknown = postJson("/login", credentials("nobody", true));

        assertThat(wrong.status()).isEqualTo(401);
        assertThat(wrong.header("Content-Type")).startsWith("application/problem+json");
        assertThat(wrong.header("WWW-Authenticate")).isEqualTo("Session realm=\"web\"");
        assertThat(wrong.body()).contains("\"status\":401").isEqualTo(unknown.body());
        assertThat(browser.sessionId()).isNull();
    }

    @Test
    void rememberedUserGoesOnWritingAndCanSignOutAfterTheSessionEnded() {
        signInWithJson("/login", "alice", true);
        browser.dropSession();
        assertThat(withToken().send("POST", APP + "/me").body()).isEqualTo("web: customer alice");
        browser.dropSession();

        assertThat(withToken().send("POST", APP + "/logout").status()).isEqualTo(204);

        assertThat(user("web")).isEqualTo("guest");
    }

    @Test
    void loginChangesTheSessionIdAndUsesUpTheSavedPage() {
        browser.get(APP + "/nothing");
        String before = browser.sessionId();

        signInWithJson("/login", "alice", false);

        assertThat(browser.sessionId()).isNotEqualTo(before);
        assertThat(browser.read(APP + "/intended?of=web")).isEqualTo("/app/");
    }

    @Test
    void escapesAreReadAndOtherMembersIgnored() {
        customers.put(new Customer(7, "zoe"), "zoë", Table.hash("\"$1\\/\t😀"));
        String json = """
                \uFEFF {"device": {"tags": [1, -2.5e3, null, [], {}], "password": true}, "remember": null,
                 "user\\u006eame": "zoë", "password": "\\"$1\\\\\\/\\t\\ud83d\\ude00"}
                """;

        assertThat(withToken()
                        .postChunked(APP + "/login", "Application/JSON; charset=utf-8", json)
                        .status())
                .isEqualTo(204);
        assertThat(user("web")).isEqualTo("customer zoe");
    }

    @Test
    void malformedOrWronglyTypedBodyIs400AndAsksNoProvider() {
        String right = "\"username\": \"alice\", \"password\": \"" + PASSWORD + "\"";
        withToken();
        customers.takeQueries();
        for (String body : List.of(
                "",
                "null",
                "{}",
                "[{" + right + "}]",
                "{" + right,
                "{" + right + ",}",
                "{" + right + "} x",
                "{" + right + ", \"username\": \"bob\"}",
                "{" + right + ", \"remember\": \"false\"}",
                "{" + right + ", \"remember\": 1}",
                "{" + right + ", \"x\": 01}",
                "{" + right + ", \"x\": \"\\q\"}",
                "{" + right + ", \"x\": \"\n\"}",
                "{" + right + ", \"x\": " + "[".repeat(30_000) + "]".repeat(30_000) + "}",
                "{\"username\": \"alice\", \"password\": 123}",
                "{\"username\": \"alice\", \"password\": null}",
                "{\"username\": [\"alice\"], \"password\": \"" + PASSWORD + "\"}",
                "username=alice&password=" + PASSWORD)) {
            Response response = postJson("/login", body);

            assertThat(response.status()).as("%.100s", body).isEqualTo(400);
            assertThat(response.header("Content-Type")).startsWith("application/problem+json");
            assertThat(response.body()).doesNotContain(PASSWORD);
        }
        assertThat(postJson("/login", "{\"username\": \"alice\"}").body()).contains("a string named \\\"password\\\"");
        assertThat(customers.takeQueries()).isZero();
    }

    @Test
    void scriptThatForgetsTheContentTypeGets415AndNoRedirect() {
        Response response =
                withToken().send("POST", APP + "/login", "text/plain;charset=UTF-8", credentials("alice", false));

        assertThat(response.status()).isEqualTo(415);
        assertThat(response.body()).contains("Content-Type: application/json");
        assertThat(user("web")).isEqualTo("guest");

        assertThat(withToken()
                        .send(
                                "POST",
                                APP + "/login",
                                "application/x-www-form-urlencoded; charset=UTF-8",
                                "username=alice&password=" + PASSWORD)
                        .status())
                .isEqualTo(302);
        assertThat(user("web")).isEqualTo("customer alice");
    }

    @Test
    void bodyIsBoundedWhetherOrNotItsLengthIsTold() {
        String json = "{\"username\": \"alice\", \"password\": \"%s\"}";
        String tooLong = json.formatted("p".repeat(70_000));

        assertThat(postJson("/login", json.formatted("\\t".repeat(30_000))).status())
                .isEqualTo(401);
        assertThat(postJson("/login", tooLong).status()).isEqualTo(413);
        assertThat(withToken()
                        .postChunked(APP + "/login", "application/json", tooLong)
                        .status())
                .isEqualTo(413);
    }

    @Test
    void outageIsNoWrongPassword() {
        customers.failWith(new IllegalStateException("The database is down."));

        assertThat(postJson("/login", credentials("alice", false)).status()).isEqualTo(500);
    }

    @Test
    void formsWorkBesideItAndTheirLoginReplacesBothTokens() {
        String field = browser.read(APP + "/open/csrf");
        String cookie = fetch.cookie(XSRF);

        assertThat(browser.signIn(APP + "/login", "alice").redirect()).isEqualTo(APP + "/");

        assertThat(fetch.cookie(XSRF)).isNotEqualTo(cookie);
        assertThat(browser.client()
                        .postForm(APP + "/me", Map.of("_csrf", field))
                        .status())
                .isEqualTo(403);
        assertThat(fetch.header("X-CSRF-TOKEN", browser.read(APP + "/csrf"))
                        .send("POST", APP + "/me")
                        .status())
                .isEqualTo(200);
        assertThat(browser.post(APP + "/logout").header("Location")).endsWith(APP + "/login?logout");
    }

    @Test
    void formsOfAGuardWithoutSpaShareTheirTokenAndThatGuardTakesNoJson() {
        Client script = fetch.header("X-CSRF-TOKEN", browser.read(APP + "/open/csrf"));
        assertThat(script.send("POST", APP + "/admin/login", "application/json", credentials("root", false))
                        .header("Location"))
                .endsWith("/admin/login?error");
        assertThat(postJson("/admin/open/me", "{}").status()).isEqualTo(403);

        browser.signIn(APP + "/admin/login", "root");
        new Browser(app, APP + "/admin/open/csrf").signIn(APP + "/login", "alice");

        assertThat(user("admin")).isEqualTo("admin root");
    }

    @Test
    void twoGuardsShareTheCookieAndKeepTheirOwnLogins() {
        assertThat(postJson("/staff/login", credentials("bob", false)).status()).isEqualTo(401);
        signInWithJson("/staff/login", "root", false);
        signInWithJson("/login", "alice", false);

        assertThat(withToken().send("POST", APP + "/logout").status()).isEqualTo(204);

        assertThat(withToken().send("POST", APP + "/staff/users?of=web,staff").body())
                .isEqualTo("guest, admin root");
    }

    @Test
    void tokenGuardWithAlsoGivesAndTakesTheCookie() {
        assertThat(fetch.get(APP + "/api/me").status()).isEqualTo(401);
        assertThat(fetch.cookie(XSRF)).isNotNull();
        signInWithJson("/login", "alice", false);

        assertThat(fetch.send("POST", APP + "/api/me").status()).isEqualTo(403);
        assertThat(withToken().send("POST", APP + "/api/me").body()).isEqualTo("web: customer alice");
        assertThat(app.client().bearer("unknown").get(APP + "/api/me").header("Set-Cookie"))
                .isNull();
    }

    @Test
    void loginAndLogoutFromCodeReplaceTheCookieToo() {
        Client asGuest = withToken();
        String before = fetch.cookie(XSRF);

        asGuest.postForm(APP + "/open/attempt", Map.of("guard", "web", "username", "alice", "password", PASSWORD));
        String asUser = fetch.cookie(XSRF);
        assertThat(withToken().send("POST", APP + "/sign-out?guard=web").body()).startsWith("guest");

        assertThat(List.of(before, asUser, fetch.cookie(XSRF))).doesNotHaveDuplicates();
    }

    @Test
    void cookieHasTheSettingsOfTheSessionsCookie() {
        var settings = new MockEnvironment()
                .withProperty("server.servlet.session.cookie.domain", "example.com")
                .withProperty("server.servlet.session.cookie.path", "/")
                .withProperty("server.servlet.session.cookie.secure", "true")
                .withProperty("server.servlet.session.cookie.same-site", "none");
        var request = new MockHttpServletRequest();
        request.setContextPath("/shop");
        var response = new MockHttpServletResponse();

        new XsrfCookie(settings).beside(new HttpSessionCsrfTokenRepository()).saveToken(null, request, response);

        assertThat(response.getHeader("Set-Cookie")).contains("; Path=/; Domain=example.com; Secure");
        assertThat(response.getCookie(XSRF).getAttribute("SameSite")).isEqualTo("None");
    }
}
