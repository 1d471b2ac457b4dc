package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.denials.Problem;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.springframework.http.MediaType;

/** The answer to an API client that is a guest. */
public final class Unauthorized {

    private Unauthorized() {}

    /** What the client can do about it. */
    public enum Remedy {
        SIGN_IN("Sign in to do this."),
        TOKEN("Send a valid API token.");

        private final String json;

        Remedy(String detail) {
            this.json = new Problem(401, "Unauthorized", detail, null, null).toJson();
        }
    }

    public static void send(HttpServletResponse response, Remedy remedy) throws IOException {
        response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(remedy.json.getBytes(StandardCharsets.UTF_8));
    }
}
