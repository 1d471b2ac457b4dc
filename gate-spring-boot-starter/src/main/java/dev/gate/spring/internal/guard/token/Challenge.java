package dev.gate.spring.internal.guard.token;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import org.springframework.http.HttpHeaders;

/**
 * The {@code WWW-Authenticate} of RFC 6750, and that of RFC 7617 for clients such as git, which send a password only
 * when they are asked for one.
 *
 * @param realm the guard's name, which needs no escaping
 */
record Challenge(String realm, boolean basic) {

    void addTo(HttpServletResponse response, HttpServletRequest request, boolean tokenRefused) {
        response.setHeader(
                HttpHeaders.WWW_AUTHENTICATE,
                "Bearer realm=\"" + realm + "\"" + (tokenRefused ? ", error=\"invalid_token\"" : ""));
        if (basic && !isBrowser(request)) {
            response.addHeader(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"" + realm + "\", charset=\"UTF-8\"");
        }
    }

    /**
     * A browser would show a password dialog, and then send the token by itself, for other sites too. Over plain HTTP
     * it sends no {@code Sec-Fetch-Mode}.
     */
    private static boolean isBrowser(HttpServletRequest request) {
        return request.getHeader("Sec-Fetch-Mode") != null
                || request.getHeader("X-Requested-With") != null
                || header(request, HttpHeaders.USER_AGENT).startsWith("Mozilla/")
                || header(request, HttpHeaders.ACCEPT).contains("text/html");
    }

    private static String header(HttpServletRequest request, String name) {
        return Objects.requireNonNullElse(request.getHeader(name), "");
    }
}
