package dev.gate.spring.internal.provider;

import dev.gate.spring.internal.identity.Outages;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a store that is down from passing for wrong credentials. Spring Security answers every {@code
 * AuthenticationException} with the login page or 401, even the one that says that a user could not be looked up.
 */
public final class ProviderFailures {

    private ProviderFailures() {}

    /** Runs a lookup, whose failure is then a server error. */
    public static <T extends @Nullable Object> T asServerError(Supplier<T> lookup) {
        return Outages.ofLogin(lookup);
    }

    /** The same for work that has no result. */
    public static void runAsServerError(Runnable work) {
        asServerError(() -> {
            work.run();
            return true;
        });
    }
}
