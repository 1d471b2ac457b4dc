package dev.gate.spring.guard;

import java.util.Optional;

/**
 * A guard that knows its users by API token. With a {@code table} a user has any number of tokens, and else at most one
 * for each storage key.
 */
public interface TokenGuard extends Guard {

    /**
     * Gives the user a new random token with every ability, in place of the one that this method gave before. Show it
     * now: only its hash is stored, unless the guard has {@code hash: false}. A caller who is signed in by a narrower
     * or shorter-lived token is denied.
     *
     * @throws IllegalArgumentException if the guard's provider does not have the user
     */
    String issueToken(Object user);

    /**
     * Takes all of the user's tokens away.
     *
     * @throws IllegalArgumentException if the guard's provider does not have the user
     */
    void revokeToken(Object user);

    /**
     * The user's tokens in the guard's {@code table}.
     *
     * @throws IllegalArgumentException if the guard's provider does not have the user
     * @throws IllegalStateException if the guard has no table
     */
    default ApiTokens tokensOf(Object user) {
        throw new IllegalStateException("The guard " + name() + " has no table of tokens.");
    }

    /** The token that the caller is signed in by. It is empty for a guest, and if the guard has no {@code table}. */
    default Optional<ApiToken> currentToken() {
        return Optional.empty();
    }
}
