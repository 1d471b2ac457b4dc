package dev.gate.spring.internal.guard.session;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.savedrequest.RequestCache;
import org.springframework.security.web.savedrequest.SavedRequest;
import org.springframework.security.web.savedrequest.SimpleSavedRequest;
import org.springframework.security.web.util.UrlUtils;

/**
 * Keeps the URL that a guest was on the way to; version 1 is {@code 1|url}. Spring Security's own cache would also copy
 * the request's cookies and headers, and so other guards' credentials, into the session.
 */
record SavedUrl(String attribute, String servletPath) implements RequestCache {

    private static final String VERSION = "1|";
    private static final Pattern FORMAT = Pattern.compile(Pattern.quote(VERSION) + "https?://\\P{Cntrl}+");

    // Any guest can make the server keep this much, for as long as a session lasts.
    private static final int LONGEST = 2048;

    @Override
    public void saveRequest(HttpServletRequest request, HttpServletResponse response) {
        Requester requester = Requester.of(request);
        boolean maySave = requester == Requester.NAVIGATION
                || (requester == Requester.UNKNOWN && request.getSession(false) != null);
        if (!maySave || !isPageView(request)) {
            return;
        }
        String url = UrlUtils.buildFullRequestUrl(request);
        if (url.length() <= LONGEST) {
            SessionText.write(request, attribute, VERSION + url);
        } else {
            removeRequest(request, response);
        }
    }

    private boolean isPageView(HttpServletRequest request) {
        String path = request.getRequestURI().substring(request.getContextPath().length());
        return request.getMethod().equals("GET")
                && request.getDispatcherType() != DispatcherType.ERROR
                && Objects.requireNonNullElse(request.getHeader("Sec-Fetch-Dest"), "document")
                        .equals("document")
                && !path.matches("(" + Pattern.quote(servletPath)
                        + ")?/(error|favicon\\..*|apple-touch-icon.*|\\.well-known/.*)");
    }

    @Override
    public @Nullable SavedRequest getRequest(HttpServletRequest request, HttpServletResponse response) {
        String saved = SessionText.read(request, attribute);
        return saved != null && FORMAT.matcher(saved).matches()
                ? new SimpleSavedRequest(saved.substring(VERSION.length()))
                : null;
    }

    /** There is nothing to replay, but a URL that has been reached is done with. */
    @Override
    public @Nullable HttpServletRequest getMatchingRequest(HttpServletRequest request, HttpServletResponse response) {
        SavedRequest saved = getRequest(request, response);
        if (saved != null && saved.getRedirectUrl().equals(UrlUtils.buildFullRequestUrl(request))) {
            removeRequest(request, response);
        }
        return null;
    }

    @Override
    public void removeRequest(HttpServletRequest request, HttpServletResponse response) {
        SessionText.remove(request, attribute);
    }
}
