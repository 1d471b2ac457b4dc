package dev.gate.spring.internal.guard.config;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.Providers;
import dev.gate.spring.internal.provider.StoredUsers;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;

/** Makes each provider, and checks that it has what its guards need. By now the schema has been migrated. */
public record ProviderVerifier(GuardCatalog catalog, Providers providers, GuardRegistry guards) implements Verifier {

    @Override
    public boolean needsWholeApplication() {
        return true;
    }

    @Override
    public void verify(Findings findings) {
        for (NamedProvider users : providers.all()) {
            boolean sound = passes(findings, () -> {
                if (users.provider() instanceof StoredUsers stored) {
                    stored.verify();
                    stored.warn(findings);
                }
                verifyModel(users, findings);
            });
            for (NamedGuard guard : guards.all()) {
                GuardDefinition definition = guard.definition();
                if (sound && definition.settings().getProvider() != null && users.equals(definition.provider())) {
                    guard.providerChecks().forEach(check -> passes(findings, check));
                }
            }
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

    private static boolean passes(Findings findings, Runnable check) {
        try {
            check.run();
            return true;
        } catch (IllegalArgumentException e) {
            findings.fault(String.valueOf(e.getMessage()));
            return false;
        }
    }
}
