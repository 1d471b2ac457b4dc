package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.unsupported.CsrfSettings;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.csrf.CsrfFilter;

/**
 * A token guard's {@code also}, on one chain. The session guard serves a request that has its login and no token, and
 * only such a request needs a CSRF token. The choice is made when somebody first asks, and then holds for every
 * dispatch: a login in the middle of a request has passed no CSRF check, and a logout does not change who answers.
 */
final class SessionFallback {

    private final RequestGuard token;
    private final RequestGuard session;
    private final String attribute;
    private volatile @Nullable CsrfSettings protection;

    SessionFallback(RequestGuard token, RequestGuard session) {
        this.token = token;
        this.session = session;
        this.attribute = SessionFallback.class.getName() + "." + token.name();
    }

    /** Runs before the application's own settings, which therefore win. */
    void applyTo(HttpSecurity http) throws Exception {
        BorrowedCsrf borrowed = new BorrowedCsrf(session::ownCsrf);
        http.csrf(csrf -> csrf.csrfTokenRepository(borrowed).csrfTokenRequestHandler(borrowed));
        http.setSharedObject(SessionFallback.class, this);
    }

    /** Confines the chain's CSRF filter to the session guard's requests. */
    void confine(CsrfFilter filter) {
        CsrfSettings settings = CsrfSettings.of(filter);
        protection = settings;
        filter.setRequireCsrfProtectionMatcher(
                request -> settings.matcher().matches(request) && session.equals(guardFor(request)));
        filter.setRequestHandler(new BorrowedCsrf.Unless(
                request -> request.getAttribute(attribute) == Choice.HAS_TOKEN, settings.handler()));
    }

    /** Looks for a token, and returns the request that goes on. */
    HttpServletRequest enter(HttpServletRequest arrived) throws IOException {
        if (arrived.getAttribute(attribute) != null) {
            return arrived;
        }
        HttpServletRequest request =
                arrived.getDispatcherType() == DispatcherType.REQUEST ? token.searchBody(arrived) : arrived;
        request.setAttribute(attribute, token.presentsCredentials(request) ? Choice.HAS_TOKEN : Choice.OPEN);
        return request;
    }

    RequestGuard guardFor(HttpServletRequest request) {
        if (request.getAttribute(attribute) == Choice.OPEN) {
            choose(request);
        }
        return request.getAttribute(attribute) == Choice.SESSION ? session : token;
    }

    private void choose(HttpServletRequest request) {
        // First, since each lookup below asks which guard is the current one.
        request.setAttribute(attribute, Choice.NO_SESSION);
        // Where the application has switched CSRF protection off, only a token counts. With no token the token guard
        // makes no query, and has a login only if a test has given it one.
        CsrfSettings csrf = protection;
        if (csrf == null || !csrf.protects(request) || token.resolve(request) != null) {
            return;
        }
        // Whoever asks during the lookup, such as a listener of a remembered login, is told the session guard.
        request.setAttribute(attribute, Choice.SESSION);
        Choice made = Choice.OPEN;
        try {
            made = session.resolve(request) != null ? Choice.SESSION : Choice.NO_SESSION;
        } finally {
            request.setAttribute(attribute, made);
        }
    }

    private enum Choice {
        HAS_TOKEN,
        OPEN,
        SESSION,
        NO_SESSION
    }
}
