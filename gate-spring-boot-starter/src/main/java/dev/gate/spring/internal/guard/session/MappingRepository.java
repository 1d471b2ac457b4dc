package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.guard.ActiveChain;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.guard.chains.RequestGuard;
import dev.gate.spring.internal.identity.GuardLogin;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.security.authentication.AuthenticationEventPublisher;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.Transient;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.web.context.HttpRequestResponseHolder;
import org.springframework.security.web.context.SecurityContextRepository;

/**
 * Ends every other way to sign in with the guard's own login. They all save a security context, and none can be mapped
 * earlier: OAuth2's filter casts what its authentication manager returns.
 *
 * @param own the guard's repository
 * @param signIn renews the session and stores the login that was made of an identity
 */
record MappingRepository(
        RequestGuard guard,
        SecurityContextRepository own,
        BiConsumer<GuardLogin, Authentication> signIn,
        Supplier<AuthenticationEventPublisher> events)
        implements SecurityContextRepository {

    private static final String REFUSAL = MappingRepository.class.getName();

    /** Whether a save has thrown this very exception. */
    static boolean isRefusal(AuthenticationException thrown, HttpServletRequest request) {
        return thrown.equals(request.getAttribute(REFUSAL));
    }

    @Override
    @SuppressWarnings("deprecation") // The inherited loadDeferredContext puts this off until somebody asks.
    public SecurityContext loadContext(HttpRequestResponseHolder exchange) {
        return own.loadContext(exchange);
    }

    @Override
    public boolean containsContext(HttpServletRequest request) {
        return own.containsContext(request);
    }

    @Override
    public void saveContext(SecurityContext context, HttpServletRequest request, HttpServletResponse response) {
        Authentication identity = context.getAuthentication();
        if (identity == null || !isSignIn(identity)) {
            own.saveContext(context, request, response);
            return;
        }
        // The caller may hold on to its context. From here on, only a login that the guard has admitted is in any.
        context.setAuthentication(null);
        thread().contexts().holder().setDeferredContext(own.loadDeferredContext(request));
        try {
            GuardLogin login = new OutsideIdentities(guard.definition())
                    .admit(identity, Factors.provenBy(identity, () -> guard.resolve(request)));
            signIn.accept(login, identity);
            context.setAuthentication(login);
        } catch (AuthenticationException refused) {
            request.setAttribute(REFUSAL, refused);
            events.get().publishAuthenticationFailure(refused, identity);
            throw refused;
        }
    }

    /** Spring Security's test support saves its mock logins before the chain runs. Those last for one request. */
    private boolean isSignIn(Authentication identity) {
        ActiveChain chain = thread().chain();
        return !(identity instanceof GuardLogin)
                && chain != null
                && guard.equals(chain.guard())
                && new AuthenticationTrustResolverImpl().isFullyAuthenticated(identity)
                && AnnotationUtils.getAnnotation(identity.getClass(), Transient.class) == null;
    }

    private CallingThread thread() {
        return guard.definition().thread();
    }
}
