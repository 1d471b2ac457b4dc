package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.denials.AcceptHeader;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Set;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** What made a request, as far as its headers tell. A client chooses them, so this picks an answer and opens nothing. */
enum Requester {
    /** A browser that will show the answer as a page. */
    NAVIGATION,
    /** A script, an API client, or a browser that fetches a part of a page. */
    SCRIPT,
    /** A client that gives no sign either way, such as curl. */
    UNKNOWN;

    private static final Set<String> METHODS_OF_PAGES = Set.of("GET", "HEAD", "POST");

    static boolean isScript(HttpServletRequest request) {
        return of(request) == SCRIPT;
    }

    static Requester of(HttpServletRequest request) {
        // Browsers send it only over HTTPS and to loopback.
        String mode = request.getHeader("Sec-Fetch-Mode");
        if ((mode != null && !mode.equals("navigate")) || hasMarkOfScript(request)) {
            return SCRIPT;
        }
        List<MediaType> accepted = AcceptHeader.of(request);
        for (MediaType type : accepted) {
            if (type.getSubtype().contains("html")) {
                return NAVIGATION;
            }
            if (type.getSubtype().contains("json")) {
                return SCRIPT;
            }
        }
        if (mode != null) {
            return NAVIGATION;
        }
        double best = accepted.get(0).getQualityValue();
        boolean takesPage = accepted.stream()
                .anyMatch(type -> type.includes(MediaType.TEXT_HTML) && type.getQualityValue() >= best);
        return takesPage && METHODS_OF_PAGES.contains(request.getMethod()) ? UNKNOWN : SCRIPT;
    }

    // Android's WebView puts the name of its app into X-Requested-With, for navigations too.
    private static boolean hasMarkOfScript(HttpServletRequest request) {
        return "XMLHttpRequest".equalsIgnoreCase(request.getHeader("X-Requested-With"))
                || request.getHeader("HX-Request") != null
                || request.getHeader(XsrfCookie.HEADER) != null
                || "websocket".equalsIgnoreCase(request.getHeader(HttpHeaders.UPGRADE))
                || JsonLogin.isIn(request);
    }
}
