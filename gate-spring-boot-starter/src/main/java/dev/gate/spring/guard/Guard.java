package dev.gate.spring.guard;

import java.util.Optional;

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
}
