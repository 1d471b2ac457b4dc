package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.SecurityLogins;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** Gives the gate the logins of the configured guards. */
final class GuardLogins extends SecurityLogins {

    private final GuardRegistry guards;

    GuardLogins(GuardRegistry guards) {
        super(guards.thread().contexts(), guards.thread().users());
        this.guards = guards;
    }

    @Override
    public boolean hasGuards() {
        return true;
    }

    @Override
    public @Nullable Authentication login(@Nullable String guard) {
        if (guard != null) {
            return guards.guard(guard).login();
        }
        Authentication login = contexts().login();
        return GuardLogin.guardOf(login) != null ? login : guards.current().login();
    }

    @Override
    public String guardName(@Nullable String guard) {
        return (guard == null ? guards.current() : guards.guard(guard)).name();
    }
}
