package dev.gate.spring.internal.identity;

import dev.gate.Logins;
import dev.gate.spring.internal.startup.RelaxedNames;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/**
 * Gives the gate the login in Spring Security's context, which it knows as the one guard {@value #CONTEXT}. An
 * application that configures guards has a subclass.
 */
public class SecurityLogins implements Logins {

    public static final String CONTEXT = "context";

    private final SecurityContextAccess contexts;
    private final MappedUsers users;
    private final RelaxedNames<String> guards = new RelaxedNames<>("guard");
    private final Set<Class<?>> keyedUserTypes = new CopyOnWriteArraySet<>();

    public SecurityLogins(SecurityContextAccess contexts, MappedUsers users) {
        this.contexts = contexts;
        this.users = users;
        guards.add(CONTEXT, CONTEXT);
    }

    public final SecurityContextAccess contexts() {
        return contexts;
    }

    public final MappedUsers users() {
        return users;
    }

    /** Whether the application has configured guards. */
    public boolean hasGuards() {
        return false;
    }

    @Override
    public final Class<?> loginType() {
        return Authentication.class;
    }

    @Override
    public @Nullable Authentication login(@Nullable String guard) {
        Authentication login = contexts.login();
        if (guard == null) {
            return login;
        }
        return guardName(guard).equals(Objects.requireNonNullElse(GuardLogin.guardOf(login), CONTEXT)) ? login : null;
    }

    @Override
    public final @Nullable Object user(Object login) {
        return users.userOf((Authentication) login);
    }

    @Override
    public String guardName(@Nullable String guard) {
        return guard == null ? CONTEXT : guards.get(guard);
    }

    @Override
    public final void identifiedByKey(Class<?> userType) {
        keyedUserTypes.add(userType);
    }

    /** The user types that owners name. */
    public final List<Class<?>> keyedUserTypes() {
        return List.copyOf(keyedUserTypes);
    }
}
