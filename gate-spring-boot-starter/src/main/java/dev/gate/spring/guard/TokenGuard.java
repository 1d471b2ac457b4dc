package dev.gate.spring.guard;

/** A guard that knows its users by API token. A user has at most one token for each storage key. */
public interface TokenGuard extends Guard {

    /**
     * Gives the user a new random token in place of any earlier one. Show it now: only its hash is stored, unless the
     * guard has {@code hash: false}.
     *
     * @throws IllegalArgumentException if the guard's provider does not have the user
     */
    String issueToken(Object user);

    /**
     * Takes the user's token away.
     *
     * @throws IllegalArgumentException if the guard's provider does not have the user
     */
    void revokeToken(Object user);
}
