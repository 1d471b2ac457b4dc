package dev.gate.spring.internal.guard.drivers;

import dev.gate.spring.internal.provider.Providers;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.startup.RelaxedNames;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.guard.token.ApiTokenGuard;
import dev.gate.spring.internal.provider.StoredUsers;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;

/** Makes each provider, and checks that it has what its guards need. By now the schema has been migrated. */
public final class ProviderVerifier implements Verifier {

    private final GuardCatalog catalog;
    private final Providers providers;

    public ProviderVerifier(GuardCatalog catalog, Providers providers) {
        this.catalog = catalog;
        this.providers = providers;
    }

    @Override
    public boolean needsWholeApplication() {
        return true;
    }

    @Override
    public void verify(Findings findings) {
        for (NamedProvider users : providers.all()) {
            boolean sound = attempt(findings::fault, () -> {
                if (users.provider() instanceof StoredUsers stored) {
                    stored.verify();
                    stored.warn(findings);
                }
                verifyModel(users, findings);
            });
            catalog.guards().asMap().forEach((guard, settings) -> {
                if (sound && settings.getProvider() != null && users.equals(providers.of(guard, settings))) {
                    verify("gate.guards." + guard, settings, users, findings::fault);
                }
            });
        }
    }

    /** A UserProvider bean, or a driver that the application added, chooses the class of its users itself. */
    private void verifyModel(NamedProvider users, Findings findings) {
        Class<?> model = catalog.providers().get(users.providerName()).getModel();
        Class<?> given = users.provider().userType();
        if (model != null && !model.isAssignableFrom(given) && !given.isAssignableFrom(model)) {
            String key = "gate.providers." + users.providerName() + ".model";
            findings.warning(
                    "unused-key",
                    key,
                    key + ": the provider's users are of type " + Names.of(given) + ", not " + Names.of(model)
                            + ".\nName the provider that has these users, or remove the key.");
        }
    }

    private static void verify(String key, GuardSettings settings, NamedProvider users, Consumer<String> faults) {
        String driver = RelaxedNames.uniform(String.valueOf(settings.getDriver()));
        StoredUsers stored = users.provider() instanceof StoredUsers known ? known : null;
        if (driver.equals("session") && stored != null) {
            attempt(faults, stored::verifyPasswords);
        }
        if (driver.equals("session") && settings.getRemember() != null) {
            attempt(
                    faults,
                    stored != null
                            ? stored::verifyRememberTokens
                            : () -> require(
                                    users,
                                    "storeRememberToken",
                                    key
                                            + ".remember: the provider cannot store remember tokens, so a logout could not end a cookie."));
        }
        if (driver.equals("token")) {
            attempt(faults, () -> {
                if (stored != null) {
                    stored.verifyTokens(ApiTokenGuard.storageKey(settings), key + ".storage-key");
                } else {
                    require(users, "byToken", key + ".provider: the provider cannot look up tokens.");
                }
            });
        }
    }

    private static void require(NamedProvider users, String method, String fault) {
        if (Stream.of(AopUtils.getTargetClass(users.provider()).getMethods())
                .noneMatch(own -> own.getName().equals(method) && own.getDeclaringClass() != UserProvider.class)) {
            throw new IllegalArgumentException(fault + "\nGive \"" + users.providerName()
                    + "\" the jpa or jdbc driver, or a UserProvider bean that overrides " + method + ".");
        }
    }

    private static boolean attempt(Consumer<String> faults, Runnable check) {
        try {
            check.run();
            return true;
        } catch (IllegalArgumentException e) {
            faults.accept(String.valueOf(e.getMessage()));
            return false;
        }
    }
}
