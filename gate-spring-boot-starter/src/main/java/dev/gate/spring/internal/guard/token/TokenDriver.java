package dev.gate.spring.internal.guard.token;

import dev.gate.spring.internal.guard.Driver;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.StoredUsers;
import java.util.List;
import java.util.Objects;

/** The keys of the token driver, and their checks. This class loads without Spring Security's web modules. */
public final class TokenDriver extends Driver {

    public TokenDriver() {
        super("token", "provider", "paths", "permit", "input-key", "storage-key", "hash", "basic");
    }

    @Override
    public NamedGuard create(GuardDefinition guard) {
        String inputKey = guard.settings().getInputKey();
        if (inputKey != null && inputKey.isBlank()) {
            throw new IllegalArgumentException(
                    guard.key("input-key") + ": the name is blank. Name the field, or remove the key.");
        }
        return new ApiTokenGuard(guard, storageKey(guard));
    }

    @Override
    public List<Runnable> providerChecks(GuardDefinition guard) {
        NamedProvider users = guard.provider();
        if (users.provider() instanceof StoredUsers stored) {
            return List.of(() -> stored.verifyTokens(storageKey(guard), guard.key("storage-key")));
        }
        return List.of(() -> users.require("byToken", guard.key("provider") + ": the provider cannot look up tokens."));
    }

    private static String storageKey(GuardDefinition guard) {
        return Objects.requireNonNullElse(guard.settings().getStorageKey(), "api_token");
    }
}
