package dev.gate.spring.autoconfigure;

import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.GuardsCustomizer;
import dev.gate.spring.internal.guard.CallingThread;
import dev.gate.spring.internal.guard.ContextGuard;
import dev.gate.spring.internal.guard.Driver;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.guard.config.GuardFactory;
import dev.gate.spring.internal.guard.config.PlaceholderVerifier;
import dev.gate.spring.internal.guard.config.ProviderVerifier;
import dev.gate.spring.internal.guard.custom.CustomDriver;
import dev.gate.spring.internal.guard.session.SessionDriver;
import dev.gate.spring.internal.guard.token.TokenDriver;
import dev.gate.spring.internal.identity.MappedUsers;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.provider.OwnerVerifier;
import dev.gate.spring.internal.provider.Providers;
import dev.gate.spring.internal.startup.KnownKeys;
import dev.gate.spring.internal.startup.WiringException;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** The guards and their providers. */
@Configuration(proxyBeanMethods = false)
class GuardConfiguration {

    @Bean
    KnownKeys gateKnownKeys(Environment environment) {
        return new KnownKeys(environment, "gate", GateProperties.class);
    }

    @Bean
    GuardCatalog gateGuardCatalog(
            GateProperties properties,
            KnownKeys keys,
            ObjectProvider<GuardsCustomizer> customizers,
            Environment environment) {
        // First, since a mistyped key is the cause of whatever would then be reported missing.
        List<String> unknownKeys = keys.faults();
        if (!unknownKeys.isEmpty()) {
            throw new WiringException(unknownKeys);
        }
        return new GuardCatalog(
                customizers.orderedStream().toList(),
                environment,
                properties.guards().keySet(),
                properties.providers().keySet(),
                properties.defaultGuard());
    }

    @Bean
    PlaceholderVerifier gatePlaceholderVerifier(GuardCatalog catalog) {
        return new PlaceholderVerifier(catalog);
    }

    @Bean
    Providers gateProviders(GuardCatalog catalog, ListableBeanFactory beans) {
        return new Providers(catalog.providers().asMap(), beans);
    }

    @Bean
    ProviderVerifier gateProviderVerifier(GuardCatalog catalog, Providers providers, GuardRegistry guards) {
        return new ProviderVerifier(catalog, providers, guards);
    }

    @Bean
    OwnerVerifier gateOwnerVerifier(SecurityLogins logins, Providers providers, ListableBeanFactory beans) {
        return new OwnerVerifier(logins, providers, beans);
    }

    @Bean
    GuardRegistry gateGuards(
            GuardCatalog catalog,
            Providers providers,
            GateProperties properties,
            ObjectProvider<SecurityContextHolderStrategy> strategy,
            ObjectProvider<GuardDriver> custom,
            ApplicationContext context) {
        var thread = new CallingThread(
                new SecurityContextAccess(strategy.getIfUnique()), new MappedUsers(context), new ThreadLocal<>());
        List<Driver> drivers = new ArrayList<>(List.of(
                ContextGuard.DRIVER,
                new SessionDriver(properties.key(), properties.previousKeys()),
                new TokenDriver()));
        custom.orderedStream().forEach(driver -> drivers.add(new CustomDriver(driver)));
        return new GuardFactory(catalog, providers, thread, context).create(drivers);
    }

    @Bean
    SecurityLogins gateLogins(GuardRegistry guards) {
        return guards.logins();
    }
}
