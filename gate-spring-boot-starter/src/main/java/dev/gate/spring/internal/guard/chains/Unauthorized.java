package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.denials.Problem;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.springframework.http.MediaType;

/** The answers to an API client that is a guest, by what it can do about it. */
public enum Unauthorized {
    SIGN_IN("Sign in to do this."),
    TOKEN("Send a valid API token.");

    private final String json;

    Unauthorized(String detail) {
        this.json = new Problem(HttpServletResponse.SC_UNAUTHORIZED, "Unauthorized", detail, null, null).toJson();
    }

    public void send(HttpServletResponse response) throws IOException {
        response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(json.getBytes(StandardCharsets.UTF_8));
    }
}
