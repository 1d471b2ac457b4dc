package dev.gate.spring.internal.provider;

import org.jspecify.annotations.Nullable;

/**
 * A provider whose users may hold their own tokens. A guard stores a token for a freshly loaded account, so it then
 * tells the caller's copy too: saving that copy would otherwise bring a revoked token back.
 */
public interface UserCopies {

    void copyToken(Object user, String storageKey, @Nullable String token);

    void copyRememberToken(Object user, String token);
}
