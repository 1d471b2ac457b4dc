package dev.gate.spring.test;

import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;

/** The logins that {@link ActingAs} has made for the test on this thread. */
final class ActingLogins {

    static final String BEAN = ActingLogins.class.getName();
    static final Set<String> EVERY_ABILITY = Set.of("*");

    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<@Nullable SignedIn> signedIn = new ThreadLocal<>();

    /** The login that the guard would make. For a token table, it has a token that is stored nowhere. */
    static GuardLogin login(NamedGuard guard, Account account, Set<String> abilities) {
        if (guard.hasTokenTable()) {
            return GuardLogin.byToken(
                    guard.name(), account, new ApiToken(0, "test", abilities, Instant.now(), null, null));
        }
        if (!abilities.equals(EVERY_ABILITY)) {
            throw new IllegalStateException("The " + guard + " has no token table, so nothing limits its users' "
                    + "abilities. Name a token guard with a table, or leave the abilities out.");
        }
        return GuardLogin.of(guard.name(), account, List.of());
    }

    /** Outside a request, the default guard is the current one if it has a login; else the first that has. */
    void signIn(Map<String, GuardLogin> logins, GuardRegistry guards) {
        GuardLogin current = logins.getOrDefault(
                guards.defaultGuard().name(), logins.values().iterator().next());
        Map<String, GuardLogin> others = new LinkedHashMap<>(logins);
        others.remove(current.guard());
        ((AbstractAuthenticationToken) current).setDetails(new NamedGuard.OtherLogins(others));
        signedIn.set(new SignedIn(logins, current, guards.thread().contexts()));
        restore();
    }

    Map<String, GuardLogin> byGuard() {
        SignedIn test = signedIn.get();
        return test == null ? Map.of() : test.byGuard();
    }

    /** Puts the login into Spring Security's context, which every request clears. */
    void restore() {
        SignedIn test = signedIn.get();
        if (test != null) {
            test.contexts().setLogin(test.current());
        }
    }

    void signOut() {
        SignedIn test = signedIn.get();
        if (test != null) {
            signedIn.remove();
            test.contexts().holder().clearContext();
        }
    }

    private record SignedIn(Map<String, GuardLogin> byGuard, GuardLogin current, SecurityContextAccess contexts) {}
}
