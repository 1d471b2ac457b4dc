package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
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
            csrf.addObjectPostProcessor(
                    new OnBuilt<>(CsrfFilter.class, filter -> csrfSettings.set(CsrfSettings.of(filter))));
        }
    }

    @Override
    public void configure(HttpSecurity http) {
        if (guards == null) {
            return;
        }
        NamedGuard guard = http.getSharedObject(NamedGuard.class);
        SessionAuthenticationStrategy onLogin = http.getSharedObject(SessionAuthenticationStrategy.class);
        SecurityContextRepository repository = Objects.requireNonNullElseGet(
                http.getSharedObject(SecurityContextRepository.class), NullSecurityContextRepository::new);
        http.addFilterBefore(
                new ActiveChainFilter(guard, csrfSettings::get, onLogin, repository, guards.thread()),
                SecurityContextHolderFilter.class);
    }
}
