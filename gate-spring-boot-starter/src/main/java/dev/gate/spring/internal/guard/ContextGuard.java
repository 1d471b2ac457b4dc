package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.GuardLogin;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** Takes whatever the application's own chain has authenticated. */
public final class ContextGuard extends NamedGuard {

    public ContextGuard(String name, boolean isDefault, CallingThread thread) {
        super(name, isDefault, thread);
    }

    @Override
    protected @Nullable Authentication loginOnOtherChain(ActiveChain visit) {
        Authentication held = visit.guard() == null ? thread().contexts().login() : null;
        return held instanceof GuardLogin login && !login.guard().equals(name()) ? null : held;
    }

    @Override
    protected boolean takesLoginsOfNoGuard() {
        return true;
    }
}
