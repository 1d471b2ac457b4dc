package dev.gate.spring.internal.guard.chains;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import org.junit.jupiter.api.Test;

class ContextPathTest {

    @Test
    void pathsLeaveOutTheServletsPrefixAsMappingsDo() {
        try (TestApp app = TestApp.of(Site.class)
                .properties("spring.config.import=classpath:guards/site.yml", "spring.mvc.servlet.path=/app")
                .start()) {
            Browser browser = new Browser(app, "/app/open/csrf");
            assertThat(browser.get("/app/me").redirect()).isEqualTo("/app/login");
            browser.get("/app/favicon.ico");
            browser.get("/app/error");

            assertThat(browser.signIn("/app/login", "alice").redirect()).isEqualTo("/app/me");
            assertThat(browser.get("/app/admin/me").redirect()).isEqualTo("/app/admin/login");
            assertThat(browser.get("/app/api/me").status()).isEqualTo(401);
        }
    }

    @Test
    void pathsRedirectsAndTheCookieStayWithinTheApplication() {
        try (TestApp app = TestApp.of(Site.class)
                .properties("spring.config.import=classpath:guards/site.yml", "server.servlet.context-path=/shop")
                .start()) {
            Browser browser = new Browser(app, "/shop/open/csrf");
            assertThat(browser.get("/shop/api/me").status()).isEqualTo(401);
            assertThat(browser.get("/shop/admin/me").redirect()).isEqualTo("/shop/admin/login");
            assertThat(browser.read("/shop/admin/login")).contains("action=\"/shop/admin/login\"");
            assertThat(browser.post("/shop/admin/login").redirect()).isEqualTo("/shop/admin/login");
            assertThat(browser.signIn("/shop/admin/login", "root").redirect()).isEqualTo("/shop/admin/me");

            Response login = browser.signInRemembered("/shop/login", "alice");

            assertThat(login.redirect()).isEqualTo("/shop/");
            assertThat(login.headers().allValues("Set-Cookie")).allMatch(cookie -> cookie.contains("Path=/shop;"));
            assertThat(browser.post("/shop/logout").redirect()).isEqualTo("/shop/login");
        }
    }
}
