package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.TooManyAttemptsException;
import dev.gate.spring.internal.guard.throttle.TooManyAttemptsFilter;
import dev.gate.spring.internal.paths.PathRule;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.DefaultRedirectStrategy;

/**
 * Stands before the form's filter at the login URL. It takes JSON, and answers an attempt that the throttle refused,
 * which is no failed login and so reaches no failure handler.
 *
 * @param json null without {@code spa}
 */
record LoginUrlFilter(PathRule url, String page, @Nullable JsonLogin json) implements Filter {

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse servletResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        HttpServletResponse response = (HttpServletResponse) servletResponse;
        if (!url.matches(request)) {
            chain.doFilter(request, response);
            return;
        }
        try {
            if (json != null && json.answers(request)) {
                json.answer(request, response);
            } else {
                chain.doFilter(request, response);
            }
        } catch (TooManyAttemptsException throttled) {
            if (Requester.isScript(request)) {
                TooManyAttemptsFilter.send(throttled, response);
            } else {
                new DefaultRedirectStrategy().sendRedirect(request, response, page + "?" + LoginNotices.THROTTLED);
            }
        }
    }
}
