package dev.gate.spring.guard;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a guard's users come from. It is thread-safe. Its keys come from clients: one that cannot be a key is "not
 * found", and an exception means that the store has failed.
 *
 * <p>A guard that needs one of the optional methods stops start-up unless it is overridden.
 */
public interface UserProvider {

    /** The class of its users. */
    Class<?> userType();

    /** The id of one of its users; empty if the object is none, or has no id yet. */
    Optional<Object> idOf(Object user);

    /**
     * The user whose id has this text. Any text can arrive in a cookie, so give none for one that cannot be an id. Like
     * the other lookups, it throws only when it cannot tell, which makes the request a server error.
     */
    Optional<Account> byId(String id);

    /** The one user with this username. */
    Optional<Account> byUsername(String username);

    /**
     * For token guards: the one user that has this value under the storage key. Give the stored value to
     * {@link Account#withToken}; the guard compares it again, since a database may ignore case or spaces.
     */
    default Optional<Account> byToken(String storageKey, String token) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot look up tokens.");
    }

    /** For issuing and revoking tokens: stores the value, or removes it for {@code null}. */
    default void storeToken(Account account, String storageKey, @Nullable String token) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot store tokens.");
    }

    /** For guards with {@code remember}: stores a new remember token. */
    default void storeRememberToken(Account account, String token) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot store remember tokens.");
    }

    /**
     * For {@code rehash} and {@link SessionGuard#logoutOtherDevices}: stores a new password hash, but only if the stored
     * one is still {@link Account#password()}, so that a password which was changed meanwhile does not come back.
     *
     * @return whether it was stored
     */
    default boolean storePassword(Account account, String hash) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot store password hashes.");
    }
}
