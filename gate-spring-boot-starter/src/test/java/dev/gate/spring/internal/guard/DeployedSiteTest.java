package dev.gate.spring.internal.guard;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The site behind a proxy, and with an error page that names its users. */
class DeployedSiteTest {

    @AutoClose
    private static TestApp app;

    private final Site.Users users = app.bean(Site.Users.class);
    private final Browser browser = new Browser(app, "/open/csrf");

    @BeforeAll
    static void start() {
        app = TestApp.of(Site.class, ErrorPage.class)
                .behindProxy()
                .properties("spring.config.import=classpath:guards/site.yml")
                .start();
    }

    @AfterEach
    void endTheOutage() {
        users.customers().failWith(null);
    }

    @Test
    void behindAProxyThatEndsTlsCookiesAreSecureAndTheLoginLeadsBackToHttps() {
        String csrf = browser.read("/open/csrf");
        Client proxied = browser.client().header("X-Forwarded-Proto", "https").header("X-Forwarded-Host", "localhost");
        proxied.get("/me");

        Response login = proxied.postForm(
                "/login", Map.of("username", "alice", "password", PASSWORD, "remember", "on", "_csrf", csrf));

        assertThat(login.header("Location")).isEqualTo("https://localhost/me");
        assertThat(login.headers().allValues("Set-Cookie")).hasSize(2).allMatch(cookie -> cookie.contains("; Secure"));
    }

    @Test
    void overPlainHttpNoCookieIsSecure() {
        assertThat(browser.signInRemembered("/login", "alice").headers().allValues("Set-Cookie"))
                .hasSize(2)
                .noneMatch(cookie -> cookie.contains("; Secure"));
    }

    /** The first path fails in its guard's lookup, and the second before anybody has asked for a user. */
    @ParameterizedTest
    @ValueSource(strings = {"/me", "/open/broken"})
    void inAnOutageTheErrorPageIsAGuestsAfterOneFailedLookup(String path) {
        browser.signIn("/login", "alice");
        browser.signIn("/admin/login", "root");
        assertThat(browser.get("/open/broken").body()).isEqualTo("Sorry, customer alice and admin root");
        users.customers().failWith(new DataAccessResourceFailureException("down"));
        users.customers().takeQueries();
        users.admins().takeQueries();

        Response page = browser.get(path);

        assertThat(page.status()).isEqualTo(500);
        assertThat(page.body()).isEqualTo("Sorry, guest and guest");
        assertThat(users.customers().takeQueries() + users.admins().takeQueries())
                .isOne();
        users.customers().failWith(null);
        assertThat(browser.read("/users?of=web,admin")).isEqualTo("customer alice, admin root");
    }

    @Test
    void errorPageHasTheGuardInWhoseChainTheErrorArose() {
        assertThat(browser.get("/open/broken").header("X-Guard")).isEqualTo("web");
        assertThat(browser.get("/admin/open/broken").header("X-Guard")).isEqualTo("admin");
    }

    @RestController
    static class ErrorPage implements ErrorController {

        private final Guards guards;

        ErrorPage(Guards guards) {
            this.guards = guards;
        }

        @RequestMapping("/error")
        String page(HttpServletResponse response) {
            response.setHeader("X-Guard", guards.current().name());
            return "Sorry, " + guards.guard("web").user().orElse("guest") + " and "
                    + guards.guard("admin").user().orElse("guest");
        }
    }
}
