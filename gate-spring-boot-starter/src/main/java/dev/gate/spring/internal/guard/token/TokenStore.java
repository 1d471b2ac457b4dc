package dev.gate.spring.internal.guard.token;

import dev.gate.spring.guard.ApiTokens;
import java.util.Optional;
import org.springframework.security.core.Authentication;

/** Where a guard keeps its tokens. */
sealed interface TokenStore permits ColumnStore, TableStore {

    /** Throws an {@link IllegalArgumentException} with the key and the fix. It runs once the schema exists. */
    void verify();

    /** Whether the text has the form of a token, which takes no query to tell. */
    boolean isWellFormed(String token);

    /** The login that a well-formed token makes, if the token is good and its user is active. */
    Optional<Authentication> login(String token);

    String issue(Object user);

    void revoke(Object user);

    ApiTokens tokensOf(Object user);
}
