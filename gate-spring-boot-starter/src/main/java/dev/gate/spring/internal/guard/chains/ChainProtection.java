package dev.gate.spring.internal.guard.chains;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.security.web.authentication.session.ChangeSessionIdAuthenticationStrategy;
import org.springframework.security.web.authentication.session.CompositeSessionAuthenticationStrategy;
import org.springframework.security.web.authentication.session.SessionAuthenticationStrategy;
import org.springframework.security.web.csrf.CsrfAuthenticationStrategy;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.CsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRequestHandler;
import org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** What a filter chain turned out to have, once it was built. */
public final class ChainProtection {

    private volatile @Nullable RequestMatcher csrfProtected;
    private volatile @Nullable SessionAuthenticationStrategy onLogin;
    private volatile @Nullable CsrfTokens csrfTokens;

    void setCsrfFilter(CsrfFilter filter) {
        DirectFieldAccessor fields = new DirectFieldAccessor(filter);
        // The filter does not say which requests it lets pass, and they are as exposed as with no filter.
        this.csrfProtected = (RequestMatcher) fields.getPropertyValue("requireCsrfProtectionMatcher");
        this.csrfTokens = new CsrfTokens(
                (CsrfTokenRepository) Objects.requireNonNull(fields.getPropertyValue("tokenRepository")),
                (CsrfTokenRequestHandler) Objects.requireNonNull(fields.getPropertyValue("requestHandler")));
    }

    void setOnLogin(@Nullable SessionAuthenticationStrategy onLogin) {
        this.onLogin = onLogin;
    }

    /** Whether a POST like this request would need a CSRF token. */
    boolean protects(HttpServletRequest request) {
        RequestMatcher matcher = csrfProtected;
        return matcher != null
                && matcher.matches(new HttpServletRequestWrapper(request) {
                    @Override
                    public String getMethod() {
                        return "POST";
                    }
                });
    }

    /** What a login does to the session: a new id, and a new CSRF token. */
    public SessionAuthenticationStrategy onLogin() {
        SessionAuthenticationStrategy own = onLogin;
        return own != null && csrfProtected != null
                ? own
                : new CompositeSessionAuthenticationStrategy(List.of(
                        new ChangeSessionIdAuthenticationStrategy(),
                        new CsrfAuthenticationStrategy(new HttpSessionCsrfTokenRepository())));
    }

    /** As the form's logout does. A page that the same request goes on to render gets a new token. */
    public void dropCsrfToken(HttpServletRequest request, HttpServletResponse response) {
        CsrfTokens tokens = csrfTokens;
        if (tokens != null) {
            tokens.repository().saveToken(null, request, response);
            tokens.handler().handle(request, response, tokens.repository().loadDeferredToken(request, response));
        }
    }

    private record CsrfTokens(CsrfTokenRepository repository, CsrfTokenRequestHandler handler) {}
}
