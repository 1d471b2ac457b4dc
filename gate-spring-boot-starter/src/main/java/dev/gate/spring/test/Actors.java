package dev.gate.spring.test;

import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.OtherLogins;
import dev.gate.spring.internal.identity.GuardLogin;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** The logins that {@link ActingAs} has made for the test on this thread. */
final class Actors {

    static final String BEAN = Actors.class.getName();

    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<@Nullable Cast> cast = new ThreadLocal<>();

    static NamedGuard guard(GuardRegistry guards, @Nullable String name) {
        return name != null
                ? guards.guard(name)
                : guards.all().stream()
                        .filter(NamedGuard::isDefault)
                        .findFirst()
                        .orElseThrow();
    }

    /** Outside a request, the default guard is the current one if it has a login; else the first that has. */
    void enter(Map<String, GuardLogin> logins, GuardRegistry guards) {
        GuardLogin lead = logins.getOrDefault(
                guard(guards, null).name(), logins.values().iterator().next());
        Map<String, GuardLogin> others = new LinkedHashMap<>(logins);
        others.remove(lead.guard());
        ((AbstractAuthenticationToken) lead).setDetails(new OtherLogins(others));
        cast.set(new Cast(logins, lead, guards.thread().contexts().holder()));
        resume();
    }

    Map<String, GuardLogin> logins() {
        Cast current = cast.get();
        return current == null ? Map.of() : current.logins();
    }

    /** Puts the login into Spring Security's context, which every request clears. */
    void resume() {
        Cast current = cast.get();
        if (current != null) {
            SecurityContext context = current.holder().createEmptyContext();
            context.setAuthentication(current.lead());
            current.holder().setContext(context);
        }
    }

    void leave() {
        Cast current = cast.get();
        if (current != null) {
            cast.remove();
            current.holder().clearContext();
        }
    }

    private record Cast(Map<String, GuardLogin> logins, GuardLogin lead, SecurityContextHolderStrategy holder) {}
}
