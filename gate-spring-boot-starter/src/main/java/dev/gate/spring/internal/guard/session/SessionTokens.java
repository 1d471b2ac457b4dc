package dev.gate.spring.internal.guard.session;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.csrf.CsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRequestHandler;

/**
 * Keeps the CSRF token in the session, but starts a session only for a page that prints the token. Spring Security
 * starts one for every POST that it is about to refuse. That fills the memory, and when another site's form arrives
 * without the session cookie, the new cookie signs the user out.
 *
 * <p>Nor is a token stored for the check of a script that sends the cookie's. Its first writes after a login would each
 * add one, and Spring Session JDBC fails if two requests add one attribute.
 */
record SessionTokens(CsrfTokenRepository sessions) implements CsrfTokenRepository {

    private static final String UNSAVED = SessionTokens.class.getName();
    private static final String REPLACED = UNSAVED + ".replaced";

    @Override
    public CsrfToken generateToken(HttpServletRequest request) {
        return sessions.generateToken(request);
    }

    @Override
    public @Nullable CsrfToken loadToken(HttpServletRequest request) {
        return sessions.loadToken(request);
    }

    @Override
    public void saveToken(@Nullable CsrfToken token, HttpServletRequest request, HttpServletResponse response) {
        if (token == null) {
            // The token that follows a login reaches pages past the handler below.
            request.setAttribute(REPLACED, true);
        }
        boolean onlyForTheCheck =
                request.getHeader(XsrfCookie.HEADER) != null && request.getAttribute(REPLACED) == null;
        if (onlyForTheCheck || request.getSession(false) == null) {
            request.setAttribute(UNSAVED, token);
        } else {
            request.removeAttribute(UNSAVED);
            sessions.saveToken(token, request, response);
        }
    }

    /** Pages get the token from the handler, and the filter's own check does not. */
    CsrfTokenRequestHandler savingForPages(CsrfTokenRequestHandler handler) {
        return new CsrfTokenRequestHandler() {
            @Override
            public void handle(HttpServletRequest request, HttpServletResponse response, Supplier<CsrfToken> token) {
                handler.handle(request, response, () -> {
                    CsrfToken printed = token.get();
                    if (request.getAttribute(UNSAVED) instanceof CsrfToken unsaved) {
                        request.removeAttribute(UNSAVED);
                        sessions.saveToken(unsaved, request, response);
                    }
                    return printed;
                });
            }

            @Override
            public @Nullable String resolveCsrfTokenValue(HttpServletRequest request, CsrfToken token) {
                return handler.resolveCsrfTokenValue(request, token);
            }
        };
    }
}
