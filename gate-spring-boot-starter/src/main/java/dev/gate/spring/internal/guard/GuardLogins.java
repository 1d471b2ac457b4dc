package dev.gate.spring.internal.guard;

import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.SecurityLogins;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** Gives the gate the logins of the configured guards. */
class GuardLogins extends SecurityLogins {

    final GuardRegistry guards;

    GuardLogins(GuardRegistry guards) {
        super(guards.thread().contexts(), guards.thread().users());
        this.guards = guards;
    }

    @Override
    public final boolean hasGuards() {
        return true;
    }

    @Override
    public final @Nullable Authentication login(@Nullable String name) {
        if (name != null) {
            return guards.guard(name).login();
        }
        Authentication login = contexts().login();
        return GuardLogin.guardOf(login) != null ? login : guards.current().login();
    }

    @Override
    public final String guardName(@Nullable String name) {
        return (name == null ? guards.current() : guards.guard(name)).name();
    }
}
