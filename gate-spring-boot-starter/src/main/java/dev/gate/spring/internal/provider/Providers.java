package dev.gate.spring.internal.provider;

import dev.gate.spring.guard.ProviderDriver;
import dev.gate.spring.guard.ProviderSettings;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.startup.RelaxedNames;
import java.util.Collection;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** The configured providers. Each is made at its first use, which start-up verification brings about. */
public final class Providers {

    private final RelaxedNames<NamedProvider> providers = new RelaxedNames<>("provider");

    public Providers(Map<String, ProviderSettings> configured, ListableBeanFactory beans) {
        Supplier<RelaxedNames<ProviderDriver>> drivers = SingletonSupplier.of(() -> drivers(beans));
        configured.forEach((name, settings) -> {
            Supplier<UserProvider> provider = () -> drivers.get()
                    .namedBy("gate.providers." + name + ".driver", settings.getDriver())
                    .create(name, settings);
            providers.add(name, new NamedProvider(name, SingletonSupplier.of(provider)));
        });
    }

    /** The application's drivers come first, so that one may replace a built-in driver. */
    private static RelaxedNames<ProviderDriver> drivers(ListableBeanFactory beans) {
        RelaxedNames<ProviderDriver> drivers = new RelaxedNames<>("provider driver");
        Stream.concat(
                        beans.getBeanProvider(ProviderDriver.class).orderedStream(),
                        BuiltInProviders.drivers(beans).stream())
                .forEach(driver -> drivers.add(driver.name(), driver));
        return drivers;
    }

    public Collection<NamedProvider> all() {
        return providers.asMap().values();
    }

    /** Throws an {@link IllegalArgumentException} that names the configuration key. */
    public NamedProvider namedBy(String key, @Nullable String name) {
        return providers.namedBy(key, name);
    }
}
