package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.unsupported.SessionConflict;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.security.web.AuthenticationEntryPoint;

/**
 * Answers a request that fails because another one has just signed in or out, as after a double click. It gets what a
 * guest gets, and no session cookie, which would replace the one that the other request has set.
 */
record SessionConflictFilter(AuthenticationEntryPoint entryPoint) implements Filter {

    private static final Log log = LogFactory.getLog(SessionConflictFilter.class);
    private static final String SERVED = SessionConflictFilter.class.getName();

    @Override
    public void doFilter(ServletRequest servletRequest, ServletResponse servletResponse, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) servletRequest;
        HttpServletResponse response = (HttpServletResponse) servletResponse;
        try {
            chain.doFilter(request, response);
            request.setAttribute(SERVED, request);
        } catch (IOException | ServletException | RuntimeException failure) {
            // A forward may have been served before.
            request.removeAttribute(SERVED);
            if (response.isCommitted() || !isConflict(failure, request, false)) {
                throw failure;
            }
            log.info("Answered a request as a guest's, since its session ended or changed while it was served.");
            log.debug("The session's store refused the request.", failure);
            letGoOfSession(request);
            dropContent(response);
            entryPoint.commence(request, response, new InsufficientAuthenticationException("The session has ended."));
        }
    }

    /** Only for a request that a guard's chain has served to its end, since the conflict hides an earlier failure. */
    static boolean isConflictAfterServing(Exception failure, ServletRequest request, ServletResponse response) {
        return request.getAttribute(SERVED) instanceof HttpServletRequest served
                && isConflict(failure, served, response.isCommitted());
    }

    /** @param answered whether the browser has the response, and with it the cookie of a session that is new */
    private static boolean isConflict(Exception failure, HttpServletRequest request, boolean answered) {
        SessionConflict conflict = SessionConflict.behind(failure).orElse(null);
        if (conflict == null || (request.getRequestedSessionId() == null && !answered) || OwnSessionEnd.isIn(request)) {
            return false;
        }
        // Only a login or a logout changes the id. Any other attribute is the application's to look after.
        HttpSession session = request.getSession(false);
        return conflict == SessionConflict.GONE
                || (session != null
                        && request.getRequestedSessionId() != null
                        && !session.getId().equals(request.getRequestedSessionId()));
    }

    /** Spring Session keeps its copy in a request attribute, and would try to save it again. */
    private static void letGoOfSession(HttpServletRequest request) {
        HttpSession session = request.getSession(false);
        for (String attribute : Collections.list(request.getAttributeNames())) {
            if (session != null && session.equals(request.getAttribute(attribute))) {
                request.removeAttribute(attribute);
            }
        }
    }

    /** The other headers stay, such as those of CORS and the remember-me cookie. */
    private static void dropContent(HttpServletResponse response) {
        Map<String, List<String>> headers = new LinkedHashMap<>();
        for (String name : response.getHeaderNames()) {
            if (!name.toLowerCase(Locale.ROOT).matches("content-(?!security).*|location|etag|last-modified")) {
                headers.put(name, List.copyOf(response.getHeaders(name)));
            }
        }
        response.reset();
        headers.forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
    }
}
