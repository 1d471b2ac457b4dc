package dev.gate.spring.internal.guard.drivers;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.GuardSettings;
import dev.gate.spring.guard.UserProvider;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.guard.LoginEvents;
import dev.gate.spring.internal.guard.NamedGuard;
import dev.gate.spring.internal.guard.chains.DriverGuard;
import dev.gate.spring.internal.guard.chains.GuardPaths;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.guard.session.HttpSessionGuard;
import dev.gate.spring.internal.guard.session.LoginPages;
import dev.gate.spring.internal.guard.session.PasswordCheck;
import dev.gate.spring.internal.guard.session.RememberCookie;
import dev.gate.spring.internal.guard.session.SessionLogins;
import dev.gate.spring.internal.guard.session.SigningKeys;
import dev.gate.spring.internal.guard.token.ApiTokenGuard;
import dev.gate.spring.internal.paths.PathRule;
import dev.gate.spring.internal.provider.NamedProvider;
import dev.gate.spring.internal.provider.Providers;
import dev.gate.spring.internal.startup.RelaxedNames;
import dev.gate.spring.internal.startup.WiringException;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.security.crypto.password.PasswordEncoder;

/** The drivers that read HTTP requests. Apart, so that they are loaded only beside Spring Security's web modules. */
record RequestDrivers(
        GuardCatalog catalog,
        Providers providers,
        Supplier<SigningKeys> keys,
        CallingThread thread,
        ApplicationContext context) {

    void addTo(RelaxedNames<BiFunction<String, GuardSettings, NamedGuard>> drivers) {
        drivers.add("session", this::session);
        drivers.add("token", this::token);
        context.getBeanProvider(GuardDriver.class).orderedStream().forEach(driver -> {
            if (drivers.find(driver.name()) != null) {
                throw new WiringException(Names.of(driver.getClass()) + ": there is already a guard driver named "
                        + Names.quote(driver.name()) + ". Give this one another name.");
            }
            drivers.add(driver.name(), (name, settings) -> added(driver, name, settings));
        });
    }

    private NamedGuard session(String name, GuardSettings settings) {
        NamedProvider users = providers.of(name, settings);
        GuardPaths paths = paths(name, settings);
        Duration remember = settings.getRemember();
        return new HttpSessionGuard(
                name,
                catalog.isDefault(name),
                thread,
                paths,
                LoginPages.of(name, settings, paths),
                new SessionLogins(
                        name, users, remember == null ? null : new RememberCookie(name, remember, keys.get(), users)),
                new PasswordCheck(name, users, context.getBeanProvider(PasswordEncoder.class)),
                users,
                new LoginEvents(context));
    }

    private NamedGuard token(String name, GuardSettings settings) {
        return new ApiTokenGuard(
                name,
                catalog.isDefault(name),
                thread,
                paths(name, settings),
                settings,
                providers.of(name, settings),
                new LoginEvents(context));
    }

    private NamedGuard added(GuardDriver driver, String name, GuardSettings settings) {
        // Not every driver needs a provider, so a missing one is an error only when it is asked for.
        Supplier<UserProvider> provider = settings.getProvider() != null
                ? providers.of(name, settings).source()
                : () -> providers.of(name, settings).provider();
        return new DriverGuard(
                name,
                catalog.isDefault(name),
                thread,
                paths(name, settings),
                driver.create(name, settings, provider));
    }

    private GuardPaths paths(String name, GuardSettings settings) {
        return GuardPaths.of(name, settings, PathRule.servletPath(context.getEnvironment()));
    }
}
