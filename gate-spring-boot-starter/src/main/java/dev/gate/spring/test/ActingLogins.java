package dev.gate.spring.test;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;

/** The logins that {@link ActingAs} has made for the test on this thread. */
final class ActingLogins {

    static final String BEAN = ActingLogins.class.getName();

    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<@Nullable SignedIn> signedIn = new ThreadLocal<>();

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
