package dev.gate.spring.internal.guard.token;

import dev.gate.spring.guard.ApiTokens;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.guard.TokenLimits;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.StoredUsers;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** One token for each user, which the provider keeps under the storage key. */
final class ColumnStore implements TokenStore {

    private final GuardDefinition guard;
    private final NamedProvider users;
    private final String storageKey;
    private final TokenLimits limits;

    ColumnStore(GuardDefinition guard) {
        this.guard = guard;
        this.users = guard.provider();
        this.storageKey = Objects.requireNonNullElse(guard.settings().getStorageKey(), "api_token");
        this.limits = new TokenLimits(guard);
    }

    @Override
    public void verify() {
        if (users.provider() instanceof StoredUsers stored) {
            stored.verifyTokens(storageKey, guard.key("storage-key"));
        } else {
            users.require("byToken", guard.key("provider") + ": the provider cannot look up tokens.");
        }
    }

    @Override
    public boolean isWellFormed(String token) {
        return true;
    }

    @Override
    public Optional<Authentication> login(String token) {
        String stored = stored(token);
        return users.provider()
                .byToken(storageKey, stored)
                .filter(account -> Secrets.same(stored, account.token()) && GuardLogin.isActive(account))
                .map(account -> GuardLogin.of(guard.name(), account, List.of()));
    }

    @Override
    public String issue(Object user) {
        limits.verify(Set.of("*"), null);
        String token = Secrets.random();
        store(user, stored(token));
        return token;
    }

    @Override
    public void revoke(Object user) {
        store(user, null);
    }

    @Override
    public ApiTokens tokensOf(Object user) {
        throw new IllegalStateException(guard.key("table")
                + ": the key is missing, so a user has one token and no list of them. Set it, or use issueToken.");
    }

    private void store(Object user, @Nullable String value) {
        users.provider().storeToken(users.accountOf(user), storageKey, value);
        if (users.provider() instanceof StoredUsers stored) {
            stored.copyToken(user, storageKey, value);
        }
    }

    private String stored(String token) {
        return guard.settings().isHash() ? Secrets.sha256(token) : token;
    }
}
