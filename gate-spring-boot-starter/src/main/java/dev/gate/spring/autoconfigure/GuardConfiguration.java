package dev.gate.spring.autoconfigure;

import dev.gate.spring.guard.GuardDriver;
import dev.gate.spring.guard.GuardsCustomizer;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.guard.config.ProviderVerifier;
import dev.gate.spring.internal.guard.config.SettingsVerifier;
import dev.gate.spring.internal.guard.drivers.GuardFactory;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.provider.OwnerVerifier;
import dev.gate.spring.internal.provider.Providers;
import dev.gate.spring.internal.startup.KnownKeys;
import dev.gate.spring.internal.startup.WiringException;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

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
    SettingsVerifier gateSettingsVerifier(GuardCatalog catalog, Environment environment) {
        return new SettingsVerifier(catalog, environment);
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
            ObjectProvider<GuardDriver> custom,
            ApplicationContext context) {
        return new GuardFactory(custom.orderedStream().toList(), properties.key(), properties.previousKeys())
                .create(catalog, providers, context);
    }

    @Bean
    SecurityLogins gateLogins(GuardRegistry guards) {
        return guards.logins();
    }
}
