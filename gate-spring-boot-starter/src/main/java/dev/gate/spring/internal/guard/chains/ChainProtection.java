package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.unsupported.CsrfSettings;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.authentication.session.ChangeSessionIdAuthenticationStrategy;
import org.springframework.security.web.authentication.session.CompositeSessionAuthenticationStrategy;
import org.springframework.security.web.authentication.session.SessionAuthenticationStrategy;
import org.springframework.security.web.csrf.CsrfAuthenticationStrategy;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository;

/** A filter chain's protection against CSRF and session fixation, which is known once the chain has been built. */
public final class ChainProtection {

    private volatile @Nullable CsrfSettings csrf;
    private volatile @Nullable SessionAuthenticationStrategy onLogin;

    void setCsrfFilter(CsrfFilter filter) {
        this.csrf = CsrfSettings.of(filter);
    }

    void setOnLogin(@Nullable SessionAuthenticationStrategy onLogin) {
        this.onLogin = onLogin;
    }

    /** Whether a POST like this request would need a CSRF token. */
    boolean protects(HttpServletRequest request) {
        CsrfSettings settings = csrf;
        return settings != null
                && settings.matcher().matches(new HttpServletRequestWrapper(request) {
                    @Override
                    public String getMethod() {
                        return "POST";
                    }
                });
    }

    /** What a login does to the session: a new id, and a new CSRF token. */
    public SessionAuthenticationStrategy onLogin() {
        SessionAuthenticationStrategy own = onLogin;
        return own != null && csrf != null
                ? own
                : new CompositeSessionAuthenticationStrategy(List.of(
                        new ChangeSessionIdAuthenticationStrategy(),
                        new CsrfAuthenticationStrategy(new HttpSessionCsrfTokenRepository())));
    }

    /** Drops the token as the form's logout does. A page that the same request renders gets a new one. */
    public void dropCsrfToken(HttpServletRequest request, HttpServletResponse response) {
        CsrfSettings tokens = csrf;
        if (tokens != null) {
            tokens.repository().saveToken(null, request, response);
            tokens.handler().handle(request, response, tokens.repository().loadDeferredToken(request, response));
        }
    }
}
