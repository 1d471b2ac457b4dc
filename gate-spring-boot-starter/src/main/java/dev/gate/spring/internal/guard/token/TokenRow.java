package dev.gate.spring.internal.guard.token;

import dev.gate.spring.guard.ApiToken;
import java.time.Instant;
import java.util.List;

/**
 * A row of the token table that has the guard's owner type.
 *
 * @param entries the abilities as they are stored, with any that repeat
 */
record TokenRow(ApiToken token, String ownerId, String hash, List<String> entries) {

    static final String ISSUED_NAME = "default";

    /** Marks the row of {@code issueToken} with no column of Gate's own: no set of abilities has an entry twice. */
    static final List<String> ISSUED_ENTRIES = List.of("*", "*");

    boolean isIssued() {
        return token.name().equals(ISSUED_NAME) && entries.equals(ISSUED_ENTRIES);
    }

    boolean isAliveAt(Instant now) {
        Instant expiry = token.expiresAt();
        return expiry == null || now.isBefore(expiry);
    }

    @Override
    public String toString() {
        return "Row of token " + token.id();
    }
}
