package dev.gate.spring.test;

import java.util.Objects;
import java.util.Set;
import org.springframework.test.web.servlet.request.RequestPostProcessor;

/** Signs users in for one MockMvc request. The request must pass Spring Security's filters. */
public final class GateRequests {

    private GateRequests() {}

    /** As {@link #actingAs(Object, String)}, for the default guard. */
    public static RequestPostProcessor actingAs(Object user) {
        return new ActingUser(user, null, ActingLogins.EVERY_ABILITY);
    }

    /**
     * Makes this very object the guard's user. It need not be saved: no provider and no {@code UserMapper} sees it. A
     * {@code UserDetails} gives its authorities. Calls for different guards combine, and nothing stays in the session.
     */
    public static RequestPostProcessor actingAs(Object user, String guard) {
        return new ActingUser(user, Objects.requireNonNull(guard, "guard"), ActingLogins.EVERY_ABILITY);
    }

    /** As {@link #actingAs(Object, String)}, by a token with these abilities. The guard must have a token {@code table}. */
    public static RequestPostProcessor actingAs(Object user, String guard, Set<String> abilities) {
        return new ActingUser(user, Objects.requireNonNull(guard, "guard"), Set.copyOf(abilities));
    }
}
