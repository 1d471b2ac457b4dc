package dev.gate.spring.internal.guard;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.AppenderBase;
import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.SiteTests;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class GuardLoggingTest extends SiteTests {

    private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    private final Logger gate = (Logger) LoggerFactory.getLogger("dev.gate");
    private final Logger security = (Logger) LoggerFactory.getLogger("org.springframework.security");
    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final AppenderBase<ILoggingEvent> appender = new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
            lines.add(event.getFormattedMessage() + ThrowableProxyUtil.asString(event.getThrowableProxy()));
        }
    };

    @BeforeEach
    void listen() {
        appender.start();
        root.addAppender(appender);
        gate.setLevel(Level.TRACE);
        security.setLevel(Level.DEBUG);
    }

    @AfterEach
    void stopListening() {
        root.detachAppender(appender);
        gate.setLevel(null);
        security.setLevel(null);
    }

    @Test
    void noPasswordHashOrCookieIsLogged() {
        browser.post("/login", "username", "alice", "password", "a-mistyped-password");
        browser.post("/open/attempt", "guard", "admin", "username", "root", "password", PASSWORD);
        browser.signInRemembered("/login", "alice");
        Account alice = customers.row(Site.ALICE);
        String cookie = browser.client().cookie("remember_web");
        browser.dropSession();
        browser.read("/can?do=delete");
        userWithCookie("web", "remember_web", cookie + ".more");
        userWithCookie("admin", "remember_admin", cookie);
        browser.post("/logout");

        assertThat(String.join("\n", lines))
                .contains("Securing POST /login")
                .doesNotContain(PASSWORD, "a-mistyped-password", alice.password(), alice.rememberToken())
                .doesNotContain(cookie.substring(cookie.lastIndexOf('.')));
    }

    /** Spring Security logs the URL of each request, so a token in the query string is not covered. */
    @Test
    void noTokenIsLogged() {
        String token = guards.token("api").issueToken(Site.ALICE);
        client.bearer(token).get("/api/can?do=delete");
        client.bearer(token).get("/api/broken");
        client.bearer(token).get("/api/v2/me");
        client.bearer(token + "x".repeat(4096)).get("/api/me");
        client.basic("alice", token).postForm("/api/me", Map.of("api_token", token + "-other"));
        client.send("POST", "/api/me", "application/json", "{\"api_token\": [\"" + token + "\"]}");
        client.send("POST", "/api/me", "application/json", "{\"api_token\": \"" + token);

        assertThat(String.join("\n", lines))
                .contains("Securing POST /api/me")
                .doesNotContain(token, customers.storedToken(Site.ALICE, "api_token"));
    }
}
