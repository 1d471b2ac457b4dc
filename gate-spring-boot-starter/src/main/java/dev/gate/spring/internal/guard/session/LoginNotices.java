package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.SessionGuard;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.authentication.ui.DefaultLoginPageGeneratingFilter;
import org.springframework.web.util.ContentCachingResponseWrapper;

/**
 * Serves the generated login page with Gate's own notices. Spring Security's filter draws the page only for the exact
 * addresses that it knows, and has no place for another message.
 */
record LoginNotices(DefaultLoginPageGeneratingFilter generator, SessionGuard guard) implements Filter {

    static final String EXPIRED = "expired";
    static final String THROTTLED = "throttled";

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        String query = request.getQueryString();
        String page = EXPIRED.equals(query) || THROTTLED.equals(query)
                ? plainPage(request, (HttpServletResponse) response)
                : "";
        if (page.isEmpty()) {
            chain.doFilter(request, response);
            return;
        }
        String alert = "<div class=\"alert alert-danger\" role=\"alert\">" + notice(query) + "</div>";
        response.setContentType("text/html;charset=UTF-8");
        response.getOutputStream()
                .write(page.replaceFirst("</h2>", "</h2>\n" + alert).getBytes(StandardCharsets.UTF_8));
    }

    private String notice(String query) {
        if (query.equals(THROTTLED)) {
            return "Too many failed attempts. Please try again later.";
        }
        return guard.check()
                ? "The page had expired, so nothing was done. You are still signed in."
                : "Your session has expired. Please sign in again.";
    }

    /** Empty if the request is not for the login page. */
    private String plainPage(HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        HttpServletRequest withoutQuery = new HttpServletRequestWrapper(request) {
            @Override
            public @Nullable String getQueryString() {
                return null;
            }
        };
        ContentCachingResponseWrapper page = new ContentCachingResponseWrapper(response);
        generator.doFilter(withoutQuery, page, (otherRequest, otherResponse) -> {});
        return new String(page.getContentAsByteArray(), StandardCharsets.UTF_8);
    }
}
