package dev.gate.spring.internal.guard.drivers;

import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.guard.ContextGuard;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.guard.config.GuardKeys;
import dev.gate.spring.internal.guard.session.SigningKeys;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.provider.Providers;
import dev.gate.spring.internal.startup.RelaxedNames;
import dev.gate.spring.internal.startup.WiringException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Makes the guards that the catalog describes, or fails with everything that is wrong in it. */
public final class GuardFactory {

    private static final List<String> WEB_SECURITY = List.of(
            "jakarta.servlet.Filter",
            "org.springframework.security.web.SecurityFilterChain",
            "org.springframework.security.config.annotation.web.builders.HttpSecurity");

    private final GuardCatalog catalog;
    private final CallingThread thread;
    private final RelaxedNames<BiFunction<String, GuardSettings, NamedGuard>> drivers =
            new RelaxedNames<>("guard driver");

    public GuardFactory(
            GuardCatalog catalog,
            Providers providers,
            Supplier<SigningKeys> keys,
            CallingThread thread,
            ApplicationContext context) {
        this.catalog = catalog;
        this.thread = thread;
        drivers.add(
                SecurityLogins.CONTEXT,
                (name, settings) -> new ContextGuard(name, catalog.isDefault(name), thread));
        if (WEB_SECURITY.stream().allMatch(type -> ClassUtils.isPresent(type, context.getClassLoader()))) {
            new RequestDrivers(catalog, providers, keys, thread, context).addTo(drivers);
        } else {
            Stream.of("session", "token")
                    .forEach(driver -> drivers.add(driver, (name, settings) -> {
                        throw new IllegalArgumentException(
                                "gate.guards." + name + ".driver: the " + driver + " driver needs Spring "
                                        + "Security's web modules and a servlet container. Add spring-boot-starter-security and Spring MVC.");
                    }));
        }
    }

    public GuardRegistry create() {
        Set<String> faults = new LinkedHashSet<>();
        List<NamedGuard> guards = new ArrayList<>();
        catalog.guards().asMap().forEach((name, settings) -> {
            try {
                var driver = drivers.namedBy("gate.guards." + name + ".driver", settings.getDriver());
                GuardKeys.verify(
                        name, RelaxedNames.uniform(String.valueOf(settings.getDriver())), settings, faults::add);
                guards.add(driver.apply(name, settings));
            } catch (IllegalArgumentException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        });
        if (!faults.isEmpty()) {
            throw new WiringException(faults);
        }
        return new GuardRegistry(guards, thread);
    }
}
