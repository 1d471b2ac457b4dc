package dev.gate.spring.internal.provider;

import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.startup.Findings;
import org.jspecify.annotations.Nullable;

/**
 * A provider whose columns or properties can be checked at start-up, once the schema exists. Each check is called
 * only if a guard needs what it names, and throws {@link IllegalArgumentException} with the key and the fix.
 */
public interface StoredUsers extends UserProvider {

    /** The table or entity, its id, and every column or property that the settings name. */
    void verify();

    /** Reports what may be meant. It throws nothing once {@link #verify} has passed. */
    void warn(Findings findings);

    /** The username and the password. */
    void verifyPasswords();

    /** The remember token. */
    void verifyRememberTokens();

    /** The place of API tokens; {@code key} is the configuration key to name in the message. */
    void verifyTokens(String storageKey, String key);

    /** Gives the caller's copy of a user a token that was just stored. Saving it would else bring the old one back. */
    void copyToken(Object user, String storageKey, @Nullable String token);

    /** As {@link #copyToken}, for the remember token. */
    void copyRememberToken(Object user, String token);
}
