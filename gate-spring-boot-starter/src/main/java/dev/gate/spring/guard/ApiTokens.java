package dev.gate.spring.guard;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One user's tokens in a guard's {@code table}. No method reaches the tokens of another user. */
public interface ApiTokens {

    /**
     * Makes a token. A caller who is signed in by a token is denied one that is wider or lives longer.
     *
     * @param abilities the most that it may do: {@code *}, an ability, {@code Post:update} or {@code Post:*}
     * @param lifetime null for a token that never expires
     * @throws IllegalArgumentException for a name, an ability or a lifetime that cannot be meant
     */
    IssuedToken create(String name, Set<String> abilities, @Nullable Duration lifetime);

    /** The tokens, expired ones included, from the oldest to the newest. */
    List<ApiToken> list();

    /** Deletes a token, and tells whether the user had one with this id. */
    boolean revoke(long id);

    /** Deletes all of them. */
    void revokeAll();
}
