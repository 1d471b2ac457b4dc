package dev.gate.spring.internal.guard.chains;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.apply.GuardApplier;
import dev.gate.spring.internal.startup.WiringException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.util.ReflectionUtils;

/** Puts a guard on a chain. */
public final class ChainGuardApplier implements GuardApplier {

    private final GuardRegistry guards;
    private final Set<String> applied = ConcurrentHashMap.newKeySet();

    public ChainGuardApplier(GuardRegistry guards) {
        this.guards = guards;
    }

    boolean hasApplied(NamedGuard guard) {
        return applied.contains(guard.name());
    }

    @Override
    public void apply(String name, HttpSecurity http) {
        NamedGuard guard = guards.guard(name);
        NamedGuard earlier = http.getSharedObject(NamedGuard.class);
        if (earlier != null) {
            throw new WiringException(
                    "A filter chain has two guards, \"" + earlier.name() + "\" and \"" + guard.name()
                            + "\", but only one can be current.\nGive each its own chain; any chain can ask for another guard by name.");
        }
        http.setSharedObject(NamedGuard.class, guard);
        applied.add(guard.name());
        try {
            if (guard instanceof RequestGuard onRequests) {
                onRequests.applyTo(http);
            }
        } catch (Exception e) {
            ReflectionUtils.rethrowRuntimeException(e);
        }
    }
}
