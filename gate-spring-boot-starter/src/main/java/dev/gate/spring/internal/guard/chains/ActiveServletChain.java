package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.unsupported.CsrfSettings;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.authentication.session.ChangeSessionIdAuthenticationStrategy;
import org.springframework.security.web.authentication.session.CompositeSessionAuthenticationStrategy;
import org.springframework.security.web.authentication.session.SessionAuthenticationStrategy;
import org.springframework.security.web.csrf.CsrfAuthenticationStrategy;
import org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository;

/**
 * A request in one chain, with that chain's protection against CSRF and session fixation.
 *
 * @param serving gives the current guard, which under {@code also} depends on the request
 * @param csrf null if the chain has no such protection
 */
public record ActiveServletChain(
        Supplier<@Nullable NamedGuard> serving,
        @Nullable CsrfSettings csrf,
        @Nullable SessionAuthenticationStrategy onLogin,
        HttpServletRequest request,
        HttpServletResponse response)
        implements ActiveChain {

    @Override
    public @Nullable NamedGuard guard() {
        return serving.get();
    }

    /** Whether a POST like this request would need a CSRF token. */
    public boolean isCsrfProtected() {
        return csrf != null && csrf.protects(request);
    }

    /** Does what a login does to the session: a new id, and a new CSRF token. */
    public void renewSession(Authentication login) {
        SessionAuthenticationStrategy strategy = onLogin != null && csrf != null
                ? onLogin
                : new CompositeSessionAuthenticationStrategy(List.of(
                        new ChangeSessionIdAuthenticationStrategy(),
                        new CsrfAuthenticationStrategy(new HttpSessionCsrfTokenRepository())));
        strategy.onAuthentication(login, request, response);
    }

    /** Drops the token as the form's logout does. A page that the same request renders gets a new one. */
    public void dropCsrfToken() {
        if (csrf != null) {
            csrf.repository().saveToken(null, request, response);
            csrf.handler().handle(request, response, csrf.repository().loadDeferredToken(request, response));
        }
    }
}
