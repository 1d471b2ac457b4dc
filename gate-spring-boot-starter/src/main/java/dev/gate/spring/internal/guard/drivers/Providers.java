package dev.gate.spring.internal.guard.drivers;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.guard.GuardUsers;
import dev.gate.spring.internal.guard.RelaxedNames;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.provider.BuiltInProviders;
import java.util.Collection;
import java.util.function.Supplier;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** The configured providers. Each is made at its first use, which start-up verification brings about. */
public final class Providers {

    private final RelaxedNames<ProviderDriver> drivers = new RelaxedNames<>("provider driver");
    private final RelaxedNames<GuardUsers> providers = new RelaxedNames<>("provider");

    public Providers(GuardCatalog catalog, ListableBeanFactory beans) {
        Supplier<RelaxedNames<ProviderDriver>> known = SingletonSupplier.of(() -> {
            beans.getBeanProvider(ProviderDriver.class)
                    .orderedStream()
                    .forEach(driver -> drivers.add(driver.name(), () -> driver));
            BuiltInProviders.drivers(beans).forEach(driver -> drivers.add(driver.name(), () -> driver));
            return drivers;
        });
        catalog.providers()
                .asMap()
                .forEach((name, provider) -> providers.add(
                        name,
                        () -> new GuardUsers(name, SingletonSupplier.of(() -> create(name, provider, known.get())))));
    }

    private static UserProvider create(String name, ProviderSettings settings, RelaxedNames<ProviderDriver> drivers) {
        return Drivers.of("gate.providers." + name, settings.getDriver(), drivers)
                .create(name, settings);
    }

    public Collection<GuardUsers> all() {
        return providers.asMap().values();
    }

    /** Throws an {@link IllegalArgumentException} that names the key. */
    public GuardUsers of(String guard, GuardSettings settings) {
        String name = settings.getProvider();
        GuardUsers users = name == null ? null : providers.find(name);
        if (users == null) {
            throw new IllegalArgumentException("gate.guards." + guard + ".provider: "
                    + (name == null ? "the key is missing. " + providers.known() : providers.unknown(name)));
        }
        return users;
    }
}
