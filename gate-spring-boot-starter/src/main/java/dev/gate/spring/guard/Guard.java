package dev.gate.spring.guard;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One way to know who is calling. It is thread-safe, and answers for the request on the calling thread. */
public interface Guard {

    /** Its name, as configured. */
    String name();

    /** The signed-in user, loaded at most once a request. */
    Optional<Object> user();

    /** The signed-in user, if it is of this type. */
    default <U> Optional<U> user(Class<U> type) {
        return user().filter(type::isInstance).map(type::cast);
    }

    /** The provider's id of the signed-in user; for a login that no provider made, the login's name. */
    Optional<Object> id();

    /** Whether a user is signed in. */
    default boolean check() {
        return user().isPresent();
    }

    /** Does what {@link #callAs} does, for work without a result. */
    default void runAs(Object user, Runnable work) {
        callAs(user, () -> {
            work.run();
            return true;
        });
    }

    /**
     * Signs the user in to this guard, and makes it the current guard, until the work returns. It works on any thread,
     * makes no session, cookie or login event, and then restores what was there. Scoped repositories are scoped to this
     * user, and pending changes are flushed before and after. If the caller came with this user's token, its abilities
     * still limit the checks.
     *
     * @param user a guard with a provider loads it anew. It may also be an {@code Authentication} of this guard.
     * @throws IllegalArgumentException if the guard's provider does not have the user
     * @throws org.springframework.security.authentication.AccountStatusException if the account cannot sign in
     */
    default <T extends @Nullable Object> T callAs(Object user, Supplier<T> work) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot run as a user.");
    }
}
