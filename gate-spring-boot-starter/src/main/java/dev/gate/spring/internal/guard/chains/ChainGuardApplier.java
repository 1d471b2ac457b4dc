package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.apply.GuardApplier;
import dev.gate.spring.internal.startup.WiringException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.util.ReflectionUtils;

/** Puts a guard on a chain. */
public record ChainGuardApplier(GuardRegistry guards) implements GuardApplier {

    @Override
    public void apply(String name, HttpSecurity http) {
        NamedGuard guard = guards.guard(name);
        NamedGuard earlier = http.getSharedObject(NamedGuard.class);
        if (earlier != null) {
            throw new WiringException("A filter chain has two guards, \"" + earlier.name() + "\" and \"" + guard.name()
                    + "\", but a request has only one current guard.\n"
                    + "Give each guard its own SecurityFilterChain. A check can still name another guard.");
        }
        http.setSharedObject(NamedGuard.class, guard);
        try {
            if (guard instanceof RequestGuard onRequests) {
                onRequests.applyTo(http);
            }
        } catch (Exception e) {
            ReflectionUtils.rethrowRuntimeException(e);
        }
    }
}
