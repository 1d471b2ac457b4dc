package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.denials.FilterResponses;
import dev.gate.spring.internal.denials.answer.Problem;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;

/** The answers to an API client that is a guest, by what it can do about it. */
public enum Unauthorized {
    SIGN_IN("Sign in to do this."),
    WRONG_PASSWORD("The username or the password is wrong."),
    TOKEN("Send a valid API token.");

    private final String detail;

    Unauthorized(String detail) {
        this.detail = detail;
    }

    /** The caller has added the challenge. */
    public void send(HttpServletResponse response) throws IOException {
        FilterResponses.send(
                new Problem(HttpServletResponse.SC_UNAUTHORIZED, "Unauthorized", detail, null, null), response);
    }

    /**
     * RFC 9110 wants a challenge with every 401, but no scheme is registered for a login by cookie. A browser opens a
     * password dialog only for the schemes that it knows.
     *
     * @param guard the guard's name, which needs no escaping
     */
    public void sendForSession(String guard, HttpServletResponse response) throws IOException {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Session realm=\"" + guard + "\"");
        send(response);
    }
}
