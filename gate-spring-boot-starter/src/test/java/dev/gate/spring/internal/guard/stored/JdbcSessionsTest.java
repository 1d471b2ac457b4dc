package dev.gate.spring.internal.guard.stored;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.support.TestApp;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;

class JdbcSessionsTest {

    @AutoClose
    private static TestApp app;

    private final Browser browser = new Browser(app, "/open/csrf");
    private final JdbcTemplate jdbc = app.bean(JdbcTemplate.class);

    @BeforeAll
    static void start() {
        app = JdbcSite.builder().start();
    }

    @Test
    void twoGuardsShareAStoredSessionUntilTheLastOneLeaves() {
        browser.get("/me");
        String guests = sessionId();
        assertThat(browser.signIn("/login", "alice").redirect()).isEqualTo("/me");
        browser.signIn("/admin/login", "root");
        String both = sessionId();

        assertThat(browser.read("/users?of=web,admin")).isEqualTo("customer alice, admin root");
        assertThat(JdbcSite.sessions(app).findById(guests)).isNull();

        browser.post("/logout");
        String admins = sessionId();
        assertThat(browser.read("/open/users?of=web,admin")).isEqualTo("guest, admin root");
        assertThat(JdbcSite.sessions(app).findById(both)).isNull();

        browser.post("/admin/logout");
        assertThat(browser.read("/open/users?of=web,admin")).isEqualTo("guest, guest");
        assertThat(JdbcSite.sessions(app).findById(admins)).isNull();
    }

    @Test
    void rememberCookieStartsAStoredSession() {
        browser.signInRemembered("/login", "alice");
        browser.client().dropCookie("SESSION");
        browser.read("/me");
        browser.client().dropCookie("remember_web");

        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
        assertThat(browser.read("/remembered?of=web")).isEqualTo("true");
    }

    @Test
    void loginThatCannotBeDeserializedIsAGuestWhoCanSignIn() {
        browser.signIn("/login", "alice");
        spoil("gate.guard.web");

        assertThat(browser.read("/open/me")).isEqualTo("web: guest");
        browser.signIn("/login", "alice");
        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/open/me", "/me"})
    void savedUrlThatCannotBeDeserializedIsForgotten(String next) {
        browser.get("/nothing");
        spoil("gate.saved-request.web");

        assertThat(browser.get(next).status()).isEqualTo(next.equals("/me") ? 302 : 200);
        assertThat(browser.signIn("/login", "alice").redirect()).isEqualTo(next.equals("/me") ? "/me" : "/");
    }

    @Test
    void sessionOutlastsTablesThatCannotBeRead() {
        browser.signIn("/login", "alice");

        jdbc.execute("alter table spring_session rename to out_of_reach");
        try {
            var failed = browser.get("/me");
            assertThat(failed.status()).isEqualTo(500);
            assertThat(failed.headers().allValues("Set-Cookie")).isEmpty();
        } finally {
            jdbc.execute("alter table out_of_reach rename to spring_session");
        }

        assertThat(browser.read("/me")).isEqualTo("web: customer alice");
    }

    private String sessionId() {
        return JdbcSite.sessionOf(browser.client(), app).getId();
    }

    private void spoil(String attribute) {
        assertThat(jdbc.update("""
                        update spring_session_attributes set attribute_bytes = X'c0ffee' where attribute_name = ?
                        and session_primary_id = (select primary_id from spring_session where session_id = ?)
                        """, attribute, sessionId())).isOne();
    }
}
