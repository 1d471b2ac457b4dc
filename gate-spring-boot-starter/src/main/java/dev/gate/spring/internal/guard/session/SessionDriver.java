package dev.gate.spring.internal.guard.session;

import dev.gate.spring.internal.guard.Driver;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.StoredUsers;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The keys of the session driver, and their checks. This class loads without Spring Security's web modules. */
public final class SessionDriver extends Driver {

    private final Supplier<SigningKeys> signingKeys;

    /** The signing keys are checked only if a guard has {@code remember}. */
    public SessionDriver(@Nullable String key, List<String> previousKeys) {
        super("session", "provider", "paths", "permit", "login-page", "logout-url", "home", "remember");
        this.signingKeys = () -> new SigningKeys(key, previousKeys);
    }

    @Override
    public NamedGuard create(GuardDefinition guard) {
        return new HttpSessionGuard(guard, guard.provider(), signingKeys);
    }

    @Override
    public List<Runnable> providerChecks(GuardDefinition guard) {
        NamedProvider users = guard.provider();
        boolean remembers = guard.settings().getRemember() != null;
        if (users.provider() instanceof StoredUsers stored) {
            return remembers
                    ? List.of(stored::verifyPasswords, stored::verifyRememberTokens)
                    : List.of(stored::verifyPasswords);
        }
        String fault = guard.key("remember")
                + ": the provider cannot store remember tokens, so a logout could not end a cookie.";
        return remembers ? List.of(() -> users.require("storeRememberToken", fault)) : List.of();
    }
}
