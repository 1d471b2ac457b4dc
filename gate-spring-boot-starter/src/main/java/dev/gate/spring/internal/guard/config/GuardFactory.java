package dev.gate.spring.internal.guard.config;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.guard.ContextGuard;
import dev.gate.spring.internal.guard.Driver;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.provider.Providers;
import dev.gate.spring.internal.startup.RelaxedNames;
import dev.gate.spring.internal.startup.WiringException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Makes the guards that the catalog describes, or fails with everything that is wrong in it. */
public record GuardFactory(
        GuardCatalog catalog, Providers providers, CallingThread thread, ApplicationContext context) {

    private static final List<String> WEB_SECURITY = List.of(
            "jakarta.servlet.Filter",
            "org.springframework.security.web.SecurityFilterChain",
            "org.springframework.security.config.annotation.web.builders.HttpSecurity");

    public GuardRegistry create(List<Driver> available) {
        RelaxedNames<Driver> drivers = new RelaxedNames<>("guard driver");
        for (Driver driver : available) {
            if (drivers.find(driver.name()) != null) {
                throw new WiringException(driver + ": there is already a guard driver named "
                        + Names.quote(driver.name()) + ". Give this one another name.");
            }
            drivers.add(driver.name(), driver);
        }
        Set<String> faults = new LinkedHashSet<>();
        List<NamedGuard> guards = new ArrayList<>();
        catalog.guards().asMap().forEach((name, settings) -> {
            try {
                Driver driver = drivers.namedBy("gate.guards." + name + ".driver", settings.getDriver());
                var guard = new GuardDefinition(
                        name, catalog.isDefault(name), settings, driver, providers, thread, context);
                verifyKeys(guard, faults);
                verifyClassPath(guard);
                guards.add(driver.create(guard));
            } catch (IllegalArgumentException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        });
        if (!faults.isEmpty()) {
            throw new WiringException(faults);
        }
        return new GuardRegistry(guards);
    }

    /** Refuses the keys that the driver would ignore, since whoever set one expects it to protect something. */
    private static void verifyKeys(GuardDefinition guard, Set<String> faults) {
        Driver driver = guard.driver();
        String hint = driver.equals(ContextGuard.DRIVER)
                ? "\nA context guard takes the login of your own filter chain, which decides the paths."
                : "";
        Set<String> given = GuardCatalog.keysSetIn(guard.settings()).keySet();
        for (String key : given) {
            if (driver.refusesOtherKeys()
                    && !key.equals("driver")
                    && !driver.keys().contains(key)) {
                faults.add(
                        guard.key(key) + ": the " + driver.name() + " driver does not use this key. Remove it." + hint);
            }
        }
        if (driver.keys().contains("permit") && given.contains("permit") && !given.contains("paths")) {
            faults.add(guard.key("permit") + ": it opens some of the guard's paths, but there are none. "
                    + "Set paths, or permit them in your own filter chain.");
        }
    }

    private void verifyClassPath(GuardDefinition guard) {
        if (!guard.driver().equals(ContextGuard.DRIVER)
                && !WEB_SECURITY.stream().allMatch(type -> ClassUtils.isPresent(type, context.getClassLoader()))) {
            throw new IllegalArgumentException(
                    guard.key("driver") + ": the " + guard.driver().name()
                            + " driver needs Spring Security's web modules and a servlet container. "
                            + "Add spring-boot-starter-security and Spring MVC.");
        }
    }
}
