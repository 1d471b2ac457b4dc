package dev.gate;

import org.jspecify.annotations.Nullable;

/**
 * How a framework tells the gate who is calling. A login is the framework's own proof of identity, such as Spring's
 * {@code Authentication}. Rules may take it in place of the user, as the least specific user type.
 */
public interface Logins {

    /** The type of a login. {@link Gate#forUser} takes an object of this type as a login, not as the user. */
    Class<?> loginType();

    /** The login of the guard, or of the current guard for {@code null}; {@code null} when there is none. */
    @Nullable
    Object login(@Nullable String guard);

    /** The user behind a login; {@code null} makes the caller a guest for every rule. */
    @Nullable
    Object user(Object login);

    /**
     * The name of the guard, or of the current guard for {@code null}.
     *
     * @throws IllegalArgumentException if there is no such guard
     */
    @Nullable
    String guardName(@Nullable String guard);

    /** Hears that an owner tells users of this type apart by a key, which must then be unique among all of them. */
    default void identifiedByKey(Class<?> userType) {}
}
