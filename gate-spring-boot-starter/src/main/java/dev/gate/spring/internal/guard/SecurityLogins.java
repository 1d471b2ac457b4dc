package dev.gate.spring.internal.guard;

import dev.gate.Logins;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** Gives the gate the logins of the guards. */
public final class SecurityLogins implements Logins {

    private final GuardRegistry guards;
    private final SecurityContextAccess surroundings;
    private final boolean onlyContext;
    private final Set<Class<?>> keyed = new CopyOnWriteArraySet<>();

    public SecurityLogins(GuardRegistry guards) {
        this.guards = guards;
        this.surroundings = guards.surroundings();
        this.onlyContext = guards.isOnlyContext();
    }

    @Override
    public Class<?> loginType() {
        return Authentication.class;
    }

    @Override
    public @Nullable Authentication login(@Nullable String guard) {
        if (guard != null) {
            return guards.guard(guard).login();
        }
        Authentication held = surroundings.held();
        return onlyContext || GuardLogin.is(held) ? held : guards.current().login();
    }

    @Override
    public @Nullable Object user(Object login) {
        return surroundings.userOf((Authentication) login);
    }

    @Override
    public String guardName(@Nullable String guard) {
        return (guard == null ? guards.current() : guards.guard(guard)).name();
    }

    @Override
    public void identifiedByKey(Class<?> userType) {
        keyed.add(userType);
    }

    /** The user types that owners name. */
    public List<Class<?>> keyedUserTypes() {
        return List.copyOf(keyed);
    }
}
