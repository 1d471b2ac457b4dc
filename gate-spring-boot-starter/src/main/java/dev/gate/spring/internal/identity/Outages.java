package dev.gate.spring.internal.identity;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AccountStatusException;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.userdetails.UsernameNotFoundException;

/**
 * Keeps a store that is down from passing for wrong credentials. Spring Security answers every {@code
 * AuthenticationException} with the login page or 401, even one that is only the cause of another exception.
 */
public final class Outages {

    private Outages() {}

    /** For a provider or a mapper, which sees no credentials. All that it can refuse is an account. */
    public static <T extends @Nullable Object> T ofStore(Supplier<T> work) {
        return asServerError(
                work,
                thrown -> !(thrown instanceof UsernameNotFoundException || thrown instanceof AccountStatusException));
    }

    /** For code that checks credentials, and so may refuse them with any other exception. */
    public static <T extends @Nullable Object> T ofLogin(Supplier<T> work) {
        return asServerError(work, AuthenticationServiceException.class::isInstance);
    }

    private static <T extends @Nullable Object> T asServerError(
            Supplier<T> work, Predicate<AuthenticationException> isOutage) {
        try {
            return work.get();
        } catch (RuntimeException thrown) {
            AuthenticationException found = firstIn(thrown);
            if (found == null || !isOutage.test(found)) {
                throw thrown;
            }
            // Not as the cause, where Spring Security would find it.
            IllegalStateException failure = new IllegalStateException("The store of users has failed.");
            failure.addSuppressed(thrown);
            throw failure;
        }
    }

    private static @Nullable AuthenticationException firstIn(Throwable thrown) {
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = thrown; cause != null && seen.add(cause); cause = cause.getCause()) {
            if (cause instanceof AuthenticationException found) {
                return found;
            }
        }
        return null;
    }
}
