package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.throttle.TooManyAttemptsFilter;
import dev.gate.spring.internal.unsupported.CsrfSettings;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.CsrfConfigurer;
import org.springframework.security.web.authentication.session.SessionAuthenticationStrategy;
import org.springframework.security.web.context.NullSecurityContextRepository;
import org.springframework.security.web.context.SecurityContextHolderFilter;
import org.springframework.security.web.context.SecurityContextRepository;
import org.springframework.security.web.csrf.CsrfFilter;

/**
 * Spring Security applies this to every chain, by {@code spring.factories}. In an application without guards it does
 * nothing.
 */
public final class ActiveChainConfigurer extends AbstractHttpConfigurer<ActiveChainConfigurer, HttpSecurity> {

    // The CSRF filter may be built after ours.
    private final AtomicReference<@Nullable CsrfSettings> csrfSettings = new AtomicReference<>();
    private @Nullable GuardRegistry guards;

    @Override
    public void init(HttpSecurity http) {
        GuardRegistry registry = http.getSharedObject(ApplicationContext.class)
                .getBeanProvider(GuardRegistry.class)
                .getIfAvailable();
        guards = registry == null || registry.isOnlyContext() ? null : registry;
        CsrfConfigurer<?> csrf = http.getConfigurer(CsrfConfigurer.class);
        if (guards != null && csrf != null) {
            csrf.addObjectPostProcessor(new OnBuilt<>(CsrfFilter.class, filter -> built(filter, http)));
        }
    }

    private void built(CsrfFilter filter, HttpSecurity http) {
        SessionFallback also = http.getSharedObject(SessionFallback.class);
        if (also != null) {
            also.confine(filter);
        }
        CsrfSettings settings = CsrfSettings.of(filter);
        csrfSettings.set(settings);
        if (http.getSharedObject(NamedGuard.class) instanceof RequestGuard guard) {
            guard.setOwnCsrf(settings);
        }
    }

    @Override
    public void configure(HttpSecurity http) {
        if (guards == null) {
            return;
        }
        NamedGuard guard = http.getSharedObject(NamedGuard.class);
        SessionFallback also = http.getSharedObject(SessionFallback.class);
        SessionAuthenticationStrategy onLogin = http.getSharedObject(SessionAuthenticationStrategy.class);
        SecurityContextRepository repository = Objects.requireNonNullElseGet(
                http.getSharedObject(SecurityContextRepository.class), NullSecurityContextRepository::new);
        http.addFilterBefore(
                new ActiveChainFilter(guard, also, csrfSettings::get, onLogin, repository, guards.thread()),
                SecurityContextHolderFilter.class);
        http.addFilterAfter(new TooManyAttemptsFilter(), SecurityContextHolderFilter.class);
    }
}
