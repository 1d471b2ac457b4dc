package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.identity.GuardLogin;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;

/**
 * Tells a {@code WebInvocationPrivilegeEvaluator} whether a guard's chain would have a user. It is asked with the
 * login of the page that shows the link, which may be another guard's.
 */
record PrivilegeEvaluatorAccess(RequestGuard guard, CallingThread thread)
        implements AuthorizationManager<RequestAuthorizationContext> {

    private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();

    @Override
    public AuthorizationDecision authorize(
            Supplier<? extends @Nullable Authentication> login, RequestAuthorizationContext request) {
        return new AuthorizationDecision(admits(login.get()));
    }

    /** Spring Security 6 calls this, and the compiler, which sees version 7, makes no bridge to it. */
    public AuthorizationDecision check(Supplier<? extends @Nullable Authentication> login, Object request) {
        return authorize(login, (RequestAuthorizationContext) request);
    }

    private boolean admits(@Nullable Authentication login) {
        if (login == null) {
            return false;
        }
        RequestGuard also = guard.also();
        return admits(guard, login) || (also != null && admits(also, login));
    }

    private boolean admits(RequestGuard asked, Authentication login) {
        if (thread.chain() != null
                && login.equals(thread.contexts().holder().getContext().getAuthentication())) {
            return asked.login() != null;
        }
        return login instanceof GuardLogin own ? own.guard().equals(asked.name()) : TRUST.isAuthenticated(login);
    }
}
