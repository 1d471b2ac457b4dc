package dev.gate.spring.internal.guard.drivers;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.TokenGuard;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.guard.ContextGuard;
import dev.gate.spring.internal.guard.GuardDefinition;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.chains.RequestGuard;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.guard.session.HttpSessionGuard;
import dev.gate.spring.internal.guard.token.ApiTokenGuard;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.provider.Providers;
import dev.gate.spring.internal.startup.RelaxedNames;
import dev.gate.spring.internal.startup.WiringException;
import java.beans.PropertyDescriptor;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Makes the guards that the catalog describes, or fails with everything that is wrong in it. */
public final class GuardFactory {

    private static final String CONTEXT = SecurityLogins.CONTEXT;
    private static final List<String> WEB_SECURITY = List.of(
            "jakarta.servlet.Filter",
            "org.springframework.security.web.SecurityFilterChain",
            "org.springframework.security.config.annotation.web.builders.HttpSecurity");

    private final RelaxedNames<Driver> drivers = new RelaxedNames<>("guard driver");
    private final Set<String> faults = new LinkedHashSet<>();

    /** The keys sign remember-me cookies. */
    public GuardFactory(List<GuardDriver> custom, @Nullable String key, List<String> previousKeys) {
        // The lambdas keep a driver's classes from being initialized until a guard uses it.
        add(CONTEXT, guard -> new ContextGuard(verifyKeys(guard, CONTEXT, List.of())));
        add(
                "session",
                guard -> HttpSessionGuard.create(
                        verifyKeys(guard, "session", HttpSessionGuard.KEYS), key, previousKeys));
        add("token", guard -> ApiTokenGuard.create(verifyKeys(guard, "token", ApiTokenGuard.KEYS)));
        for (GuardDriver driver : custom) {
            if (drivers.find(driver.name()) != null) {
                throw new WiringException(Names.of(driver.getClass()) + ": there is already a guard driver named "
                        + Names.quote(driver.name()) + ". Give this one another name.");
            }
            // Such a driver gets all the settings, and so may use any key.
            add(driver.name(), guard -> CustomGuard.create(guard, driver));
        }
    }

    private void add(String name, Function<GuardDefinition, NamedGuard> create) {
        drivers.add(name, new Driver(name, create));
    }

    public static boolean hasWebSecurity(ApplicationContext context) {
        return WEB_SECURITY.stream().allMatch(type -> ClassUtils.isPresent(type, context.getClassLoader()));
    }

    public GuardRegistry create(GuardCatalog catalog, Providers providers, ApplicationContext context) {
        var thread = new CallingThread(context);
        List<NamedGuard> guards = new ArrayList<>();
        catalog.guards().asMap().forEach((name, settings) -> {
            try {
                NamedGuard guard = create(
                        new GuardDefinition(name, catalog.isDefault(name), settings, providers, thread, context));
                guards.forEach(guard::verifyBeside);
                guards.add(guard);
            } catch (IllegalArgumentException e) {
                faults.add(String.valueOf(e.getMessage()));
            }
        });
        if (!faults.isEmpty()) {
            throw new WiringException(faults);
        }
        GuardRegistry registry = new GuardRegistry(guards);
        guards.forEach(guard -> linkAlso(guard, registry));
        return registry;
    }

    private static void linkAlso(NamedGuard guard, GuardRegistry registry) {
        String also = guard.definition().settings().getAlso();
        if (also != null && guard instanceof TokenGuard) {
            try {
                ((RequestGuard) guard).setAlso((RequestGuard) registry.session(also));
            } catch (IllegalArgumentException e) {
                throw new WiringException(guard.definition().key("also") + ": " + e.getMessage()
                        + "\nName a guard with the session driver, or remove the key.");
            }
        }
    }

    private NamedGuard create(GuardDefinition guard) {
        Driver driver = drivers.namedBy(guard.key("driver"), guard.settings().getDriver());
        if (!driver.name().equals(CONTEXT) && !hasWebSecurity(guard.context())) {
            throw new IllegalArgumentException(guard.key("driver") + ": the " + driver.name()
                    + " driver needs Spring Security's web modules and a servlet container. "
                    + "Add spring-boot-starter-security and Spring MVC.");
        }
        return driver.create().apply(guard);
    }

    /** Refuses the keys that the driver would ignore, since whoever set one expects it to protect something. */
    private GuardDefinition verifyKeys(GuardDefinition guard, String driver, List<String> used) {
        String hint = driver.equals(CONTEXT)
                ? "\nA guard with the context driver takes the login of your own filter chain, so set this "
                        + "on that chain."
                : "";
        Set<String> given = keysSetIn(guard.settings());
        for (String key : given) {
            if (!key.equals("driver") && !used.contains(key)) {
                faults.add(guard.key(key) + ": the " + driver + " driver does not use this key. Remove it." + hint);
            }
        }
        if (used.contains("permit") && given.contains("permit") && !given.contains("paths")) {
            faults.add(guard.key("permit")
                    + ": this key opens some of the guard's paths to guests, but the guard has no paths. "
                    + "Set paths, or permit them in your own filter chain.");
        }
        return guard;
    }

    /** The keys whose values differ from the defaults. Reading the getters means that no new key is overlooked. */
    private static Set<String> keysSetIn(GuardSettings settings) {
        GuardSettings defaults = new GuardSettings();
        Set<String> keys = new TreeSet<>();
        for (PropertyDescriptor key : BeanUtils.getPropertyDescriptors(GuardSettings.class)) {
            Object value = ReflectionUtils.invokeMethod(key.getReadMethod(), settings);
            if (value != null && !value.equals(ReflectionUtils.invokeMethod(key.getReadMethod(), defaults))) {
                keys.add(Names.kebab(key.getName()));
            }
        }
        return keys;
    }

    /** One value of {@code gate.guards.<name>.driver}. Making a guard throws with the name of the key at fault. */
    private record Driver(String name, Function<GuardDefinition, NamedGuard> create) {}
}
