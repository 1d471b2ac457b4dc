package dev.gate.spring.internal.guard;

import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** Takes whatever the application's own chain has authenticated. */
public final class ContextGuard extends NamedGuard {

    public ContextGuard(String name, boolean isDefault, SecurityContextAccess surroundings) {
        super(name, isDefault, surroundings);
    }

    @Override
    protected @Nullable Authentication loginOnOtherChain(ActiveChain visit) {
        Authentication held = visit.guard() == null ? surroundings().held() : null;
        return held instanceof GuardLogin login && !login.guard().equals(name()) ? null : held;
    }

    @Override
    protected boolean takesLoginsOfNoGuard() {
        return true;
    }
}
