package dev.gate.spring.internal.guard.session;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.site.Site;
import dev.gate.spring.internal.guard.site.SiteTests;
import dev.gate.spring.support.Client.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.event.AuthenticationSuccessEvent;

/** The store goes down after Bob's password was accepted, when the guard looks up whose cookie his browser has. */
class OutageDuringLoginTest extends SiteTests {

    private final ApplicationListener<ApplicationEvent> outage = event -> {
        if (event instanceof AuthenticationSuccessEvent success
                && Site.BOB.equals(success.getAuthentication().getPrincipal())) {
            customers.failWith(new AuthenticationServiceException("down"));
        }
    };

    @AfterEach
    void stopListening() {
        app.context().removeApplicationListener(outage);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/login", "/open/attempt"})
    void rightPasswordIsNotCalledWrong(String path) {
        browser.signInRemembered("/login", "alice");
        app.context().addApplicationListener(outage);

        Response response = browser.post(path, "guard", "web", "username", "bob", "password", PASSWORD);

        assertThat(response.status())
                .as("the status, leading to %s", response.redirect())
                .isEqualTo(500);
    }
}
