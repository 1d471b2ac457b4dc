package dev.gate.spring.internal.guard.session;

import dev.gate.spring.guard.Account;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.chains.ActiveServletChain;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.unsupported.SessionLimitSettings;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.Serializable;
import java.security.Principal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.LogoutConfigurer;
import org.springframework.security.config.annotation.web.configurers.SessionManagementConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.session.SessionInformation;
import org.springframework.security.core.session.SessionRegistry;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.web.authentication.logout.LogoutHandler;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.security.web.authentication.session.ConcurrentSessionControlAuthenticationStrategy;
import org.springframework.security.web.authentication.session.RegisterSessionAuthenticationStrategy;
import org.springframework.security.web.authentication.session.SessionAuthenticationStrategy;
import org.springframework.security.web.session.ConcurrentSessionFilter;

/**
 * Makes {@code maximumSessions} on a guard's chain hold for all of that guard's logins, whichever chain serves them.
 * Without it, nothing here has an effect.
 */
final class ConcurrentSessions {

    private final GuardDefinition guard;
    private volatile @Nullable Control control;
    private volatile @Nullable SessionAuthenticationStrategy ownChain;

    /** A user in the registry, which needs an {@code equals} and a name. An entity may have neither. */
    private record Owner(String guard, String id, String username) implements Principal, Serializable {
        @Override
        public String getName() {
            return username;
        }
    }

    ConcurrentSessions(GuardDefinition guard) {
        this.guard = guard;
    }

    /** A session that is over the limit gets {@code onExpiry} in place of the guard's logout, which ends all cookies. */
    void applyTo(HttpSecurity http, LogoutHandler onLogout, LogoutHandler onExpiry) {
        @SuppressWarnings("unchecked")
        SessionManagementConfigurer<?> sessions = http.getConfigurer(SessionManagementConfigurer.class);
        if (sessions == null) {
            return;
        }
        sessions.addObjectPostProcessor(new ObjectPostProcessor<Object>() {
            @Override
            @SuppressWarnings("unchecked") // Each is replaced with a subclass of its own class.
            public <O> O postProcess(O built) {
                if (built instanceof ConcurrentSessionControlAuthenticationStrategy stock) {
                    Control own = new Control(SessionLimitSettings.of(stock));
                    control = own;
                    if (guard.context() instanceof ConfigurableApplicationContext context) {
                        context.addApplicationListener(new LastingExpiry(own.registry));
                    }
                    return (O) own;
                }
                if (built instanceof RegisterSessionAuthenticationStrategy) {
                    return (O) new Registration(Objects.requireNonNull(control).registry);
                }
                if (built instanceof ConcurrentSessionFilter filter) {
                    ownChain = http.getSharedObject(SessionAuthenticationStrategy.class);
                    filter.setLogoutHandlers(List.of(expiry(http, onLogout, onExpiry)));
                }
                return built;
            }
        });
    }

    private static LogoutHandler expiry(HttpSecurity http, LogoutHandler onLogout, LogoutHandler onExpiry) {
        @SuppressWarnings("unchecked")
        LogoutConfigurer<?> logout = http.getConfigurer(LogoutConfigurer.class);
        // The list is complete only once the chain is built.
        List<LogoutHandler> handlers = logout == null ? List.of(onLogout) : logout.getLogoutHandlers();
        return (request, response, login) -> handlers.forEach(
                handler -> (handler.equals(onLogout) ? onExpiry : handler).logout(request, response, login));
    }

    boolean isSet() {
        return control != null;
    }

    /** Before the session's id changes: expires the user's oldest session, or throws if the limit prevents logins. */
    void admit(GuardLogin login, HttpServletRequest request, HttpServletResponse response) {
        Optional.ofNullable(control).ifPresent(limit -> limit.onAuthentication(login, request, response));
    }

    /** After the session's id has changed. */
    void register(GuardLogin login, HttpServletRequest request) {
        registry()
                .ifPresent(registry ->
                        registry.registerNewSession(request.getSession().getId(), owner(login)));
    }

    /** Frees the place of a session that goes on without this guard's login. */
    void release(HttpServletRequest request) {
        entry(request)
                .filter(entry -> !(entry.getPrincipal() instanceof Owner owner)
                        || owner.guard().equals(guard.name()))
                .ifPresent(entry -> registry().orElseThrow().removeSessionInformation(entry.getSessionId()));
    }

    /** Whether the session is over the limit, on a chain that has no filter to end it. */
    boolean hasExpiredUnseen(ActiveServletChain active) {
        return !Objects.equals(active.onLogin(), ownChain) && hasExpired(active.request());
    }

    private boolean hasExpired(HttpServletRequest request) {
        return entry(request).filter(SessionInformation::isExpired).isPresent();
    }

    private Optional<SessionInformation> entry(HttpServletRequest request) {
        return registry()
                .flatMap(registry -> Optional.ofNullable(request.getSession(false))
                        .map(HttpSession::getId)
                        .map(registry::getSessionInformation));
    }

    private Optional<SessionRegistry> registry() {
        return Optional.ofNullable(control).map(limit -> limit.registry);
    }

    private Object owner(GuardLogin login) {
        Account account = login.account();
        return account.user() instanceof User known
                ? known
                : new Owner(guard.name(), account.id().toString(), account.username());
    }

    private final class Control extends ConcurrentSessionControlAuthenticationStrategy {

        private final SessionRegistry registry;

        Control(SessionLimitSettings settings) {
            super(settings.registry());
            this.registry = settings.registry();
            setMaximumSessions(settings.limit());
            setExceptionIfMaximumExceeded(settings.preventsLogin());
            setMessageSource(guard.context());
        }

        @Override
        public void onAuthentication(Authentication login, HttpServletRequest request, HttpServletResponse response) {
            if (!(login instanceof GuardLogin made)) {
                super.onAuthentication(login, request, response);
            } else if (made.guard().equals(guard.name())) {
                // Spring Session's mark would outlast the change of id, and end the new login.
                if (hasExpired(request)) {
                    SessionText.end(request);
                }
                super.onAuthentication(new PreAuthenticatedAuthenticationToken(owner(made), made), request, response);
            }
        }

        @Override
        protected int getMaximumSessionsForThisUser(Authentication login) {
            return super.getMaximumSessionsForThisUser(
                    login.getCredentials() instanceof GuardLogin made ? made : login);
        }
    }

    private static final class Registration extends RegisterSessionAuthenticationStrategy {

        Registration(SessionRegistry registry) {
            super(registry);
        }

        @Override
        public void onAuthentication(Authentication login, HttpServletRequest request, HttpServletResponse response) {
            // A guard registers its own logins as it stores them.
            if (!(login instanceof GuardLogin)) {
                super.onAuthentication(login, request, response);
            }
        }
    }
}
