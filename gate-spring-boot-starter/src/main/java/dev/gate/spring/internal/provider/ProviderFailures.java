package dev.gate.spring.internal.provider;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AuthenticationServiceException;

/**
 * Keeps a store that is down from passing for wrong credentials. Spring Security answers every {@code
 * AuthenticationException} with the login page or 401, even the one that says that a user could not be looked up.
 */
public final class ProviderFailures {

    private ProviderFailures() {}

    /** Runs a lookup, whose failure is then a server error. */
    public static <T extends @Nullable Object> T asServerError(Supplier<T> lookup) {
        try {
            return lookup.get();
        } catch (AuthenticationServiceException down) {
            // Not as the cause, where Spring Security would find it.
            IllegalStateException failure = new IllegalStateException("A guard could not look its user up.");
            failure.addSuppressed(down);
            throw failure;
        }
    }

    /** The same for work that has no result. */
    public static void runAsServerError(Runnable work) {
        asServerError(() -> {
            work.run();
            return true;
        });
    }
}
