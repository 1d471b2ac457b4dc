package dev.gate.spring.internal.guard;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.Guard;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.guard.TokenGuard;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.startup.RelaxedNames;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** The application's guards, by name. */
public final class GuardRegistry implements Guards {

    private final RelaxedNames<NamedGuard> guards = new RelaxedNames<>("guard");
    private final List<NamedGuard> all;
    private final List<NamedGuard> withTables;
    private final NamedGuard defaultGuard;

    public GuardRegistry(List<NamedGuard> all) {
        all.forEach(guard -> guards.add(guard.name(), guard));
        this.all = List.copyOf(all);
        this.withTables = all.stream().filter(NamedGuard::hasTokenTable).toList();
        this.defaultGuard = all.stream()
                .filter(guard -> guard.definition().isDefault())
                .findFirst()
                .orElseThrow();
    }

    public List<NamedGuard> all() {
        return all;
    }

    public NamedGuard defaultGuard() {
        return defaultGuard;
    }

    public CallingThread thread() {
        return defaultGuard.thread();
    }

    /** Whether there is nothing but Spring Security's context, so that no chain needs to say whose it is. */
    public boolean isOnlyContext() {
        return all.size() == 1 && defaultGuard instanceof ContextGuard;
    }

    /** Makes the gate's view of the guards. With none configured, a check passes through no guard's code. */
    public SecurityLogins logins() {
        if (isOnlyContext() && defaultGuard.name().equals(SecurityLogins.CONTEXT)) {
            return new SecurityLogins(thread().contexts(), thread().users());
        }
        return withTables.isEmpty() ? new GuardLogins(this) : new LimitedLogins(this);
    }

    /** The logins on this thread that a token of a table has made, on its guard's chain or on another. */
    List<GuardLogin> tokenLogins() {
        if (withTables.isEmpty()) {
            return List.of();
        }
        Authentication own = thread().contexts().login();
        List<GuardLogin> behind = tokensBehind(own);
        if (!behind.isEmpty() || thread().chain() instanceof RunAs) {
            return GuardLogin.tokenOf(own) == null
                    ? behind
                    : Stream.concat(Stream.of((GuardLogin) own), behind.stream())
                            .toList();
        }
        Stream<@Nullable Authentication> logins = GuardLogin.tokenOf(own) != null
                ? Stream.of(own)
                : withTables.stream().map(NamedGuard::limitingLogin);
        return logins.filter(login -> GuardLogin.tokenOf(login) != null)
                .map(GuardLogin.class::cast)
                .toList();
    }

    /** Those of the caller who runs as another login. One that Gate has not made cannot carry them itself. */
    List<GuardLogin> tokensBehind(@Nullable Object login) {
        List<GuardLogin> carried = GuardLogin.tokensBehind(login);
        return carried.isEmpty() && thread().chain() instanceof RunAs run ? run.tokens() : carried;
    }

    @Override
    public NamedGuard guard(String name) {
        return guards.get(name);
    }

    @Override
    public NamedGuard current() {
        ActiveChain chain = thread().chain();
        if (chain != null) {
            return Objects.requireNonNullElse(chain.guard(), defaultGuard);
        }
        if (all.size() == 1) {
            return defaultGuard;
        }
        // Another thread has no chain, but may have been handed the context.
        String guard = GuardLogin.guardOf(thread().contexts().login());
        return guard == null ? defaultGuard : Objects.requireNonNullElse(guards.find(guard), defaultGuard);
    }

    @Override
    public SessionGuard session(String name) {
        return as(SessionGuard.class, "session", name);
    }

    @Override
    public TokenGuard token(String name) {
        return as(TokenGuard.class, "token", name);
    }

    private <G> G as(Class<G> type, String driver, String name) {
        NamedGuard guard = guard(name);
        if (!type.isInstance(guard)) {
            throw new IllegalArgumentException("The guard " + Names.quote(name) + " does not have the " + driver
                    + " driver. These do: "
                    + all.stream().filter(type::isInstance).map(Guard::name).toList() + ".");
        }
        return type.cast(guard);
    }
}
