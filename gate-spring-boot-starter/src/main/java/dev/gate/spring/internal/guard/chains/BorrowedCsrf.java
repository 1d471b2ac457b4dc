package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.unsupported.CsrfSettings;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.csrf.CsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRequestHandler;
import org.springframework.security.web.csrf.DeferredCsrfToken;
import org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository;
import org.springframework.security.web.csrf.XorCsrfTokenRequestAttributeHandler;
import org.springframework.security.web.util.matcher.RequestMatcher;

/**
 * Keeps and reads CSRF tokens as another chain does, which may be built later. If that chain has no protection, or
 * there is none, Spring Security's defaults serve.
 */
final class BorrowedCsrf implements CsrfTokenRepository, CsrfTokenRequestHandler {

    private final Supplier<@Nullable CsrfSettings> lender;
    private final CsrfSettings defaults = new CsrfSettings(
            CsrfFilter.DEFAULT_CSRF_MATCHER,
            new HttpSessionCsrfTokenRepository(),
            new XorCsrfTokenRequestAttributeHandler());

    BorrowedCsrf(Supplier<@Nullable CsrfSettings> lender) {
        this.lender = lender;
    }

    private CsrfSettings settings() {
        return Objects.requireNonNullElse(lender.get(), defaults);
    }

    @Override
    public CsrfToken generateToken(HttpServletRequest request) {
        return settings().repository().generateToken(request);
    }

    @Override
    public void saveToken(@Nullable CsrfToken token, HttpServletRequest request, HttpServletResponse response) {
        settings().repository().saveToken(token, request, response);
    }

    @Override
    public @Nullable CsrfToken loadToken(HttpServletRequest request) {
        return settings().repository().loadToken(request);
    }

    @Override
    public DeferredCsrfToken loadDeferredToken(HttpServletRequest request, HttpServletResponse response) {
        return settings().repository().loadDeferredToken(request, response);
    }

    @Override
    public void handle(HttpServletRequest request, HttpServletResponse response, Supplier<CsrfToken> token) {
        settings().handler().handle(request, response, token);
    }

    @Override
    public @Nullable String resolveCsrfTokenValue(HttpServletRequest request, CsrfToken token) {
        return settings().handler().resolveCsrfTokenValue(request, token);
    }

    /** Offers some requests no token, so that none is made for them, in a session or in a cookie. */
    record Unless(RequestMatcher spared, CsrfTokenRequestHandler handler) implements CsrfTokenRequestHandler {

        @Override
        public void handle(HttpServletRequest request, HttpServletResponse response, Supplier<CsrfToken> token) {
            if (!spared.matches(request)) {
                handler.handle(request, response, token);
            }
        }

        @Override
        public @Nullable String resolveCsrfTokenValue(HttpServletRequest request, CsrfToken token) {
            return handler.resolveCsrfTokenValue(request, token);
        }
    }
}
