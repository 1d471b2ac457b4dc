package dev.gate.sample.accounts;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.context.event.EventListener;
import org.springframework.security.authentication.event.AuthenticationFailureBadCredentialsEvent;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.support.SessionFlashMapManager;

/** Hands the address that was typed back to the sign-in form. Guards publish Spring Security's own events. */
@Component
class FailedSignIns {

    private static final int LONGEST_EMAIL = 254;

    // Spring injects proxies that stand for the current request and response.
    private final HttpServletRequest request;
    private final HttpServletResponse response;

    FailedSignIns(HttpServletRequest request, HttpServletResponse response) {
        this.request = request;
        this.response = response;
    }

    @EventListener(AuthenticationFailureBadCredentialsEvent.class)
    void keepTheAddress() {
        String email = request.getParameter("username");
        // A form has a session for its CSRF token already, and an API client should not get one.
        if (email != null && email.length() <= LONGEST_EMAIL && request.getSession(false) != null) {
            FlashMap typed = new FlashMap();
            typed.put("email", email);
            new SessionFlashMapManager().saveOutputFlashMap(typed, request, response);
        }
    }
}
