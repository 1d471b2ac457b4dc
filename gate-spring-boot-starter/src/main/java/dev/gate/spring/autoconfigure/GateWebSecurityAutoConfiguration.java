package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.denials.EntryPoints;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.chains.ChainGuardApplier;
import dev.gate.spring.internal.guard.chains.ChainVerifier;
import dev.gate.spring.internal.guard.chains.GuardChains;
import dev.gate.spring.internal.guard.chains.GuardEntryPoints;
import dev.gate.spring.internal.guard.chains.LastSaveFilter;
import dev.gate.spring.internal.guard.chains.OwnSessionEnd;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AbstractDependsOnBeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.security.authentication.AuthenticationManagerResolver;
import org.springframework.security.authentication.ProviderNotFoundException;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityConfiguration;
import org.springframework.security.web.SecurityFilterChain;

/** The guards' filter chains. */
@AutoConfiguration(
        after = GateAutoConfiguration.class,
        beforeName = {
            "org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.servlet.UserDetailsServiceAutoConfiguration"
        })
@ConditionalOnClass({SecurityFilterChain.class, HttpSecurity.class})
@ConditionalOnBean(GuardRegistry.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public class GateWebSecurityAutoConfiguration {

    @Bean
    ChainGuardApplier gateChainGuards(GuardRegistry guards) {
        return new ChainGuardApplier(guards);
    }

    @Bean
    GuardChains gateGuardChains(
            ConfigurableApplicationContext context, GuardRegistry guards, ChainGuardApplier applier) {
        return new GuardChains(context, guards, applier);
    }

    @Bean
    ChainVerifier gateChainVerifier(
            GuardRegistry guards, GuardCatalog catalog, GuardChains chains, ListableBeanFactory beans) {
        return new ChainVerifier(guards, catalog, chains, beans);
    }

    @Bean
    static BeanFactoryPostProcessor gateChainsComeFirst() {
        return new AbstractDependsOnBeanFactoryPostProcessor(WebSecurityConfiguration.class, "gateGuardChains") {};
    }

    @Bean
    EntryPoints gateEntryPoints(GuardRegistry guards) {
        return GuardEntryPoints.of(guards);
    }

    @Bean
    @ConditionalOnClass(name = "org.springframework.session.web.http.SessionRepositoryFilter")
    LastSaveFilter gateLastSaveFilter() {
        return new LastSaveFilter();
    }

    @Bean
    static OwnSessionEnd gateOwnSessionEnd() {
        return new OwnSessionEnd();
    }

    /** Tells Spring Boot that the application has users, so that it makes up none and logs no password for it. */
    @Bean
    @Conditional(OnProviders.class)
    AuthenticationManagerResolver<GuardChains> gateHasItsOwnUsers() {
        return chains -> attempt -> {
            throw new ProviderNotFoundException("Each guard checks its own users.");
        };
    }

    static final class OnProviders implements Condition {

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Binder binder = Binder.get(context.getEnvironment());
            // A user that the application has configured for Spring Boot stays.
            return binder.bind("gate.providers", Bindable.mapOf(String.class, Object.class))
                            .isBound()
                    && !binder.bind("spring.security.user", Bindable.mapOf(String.class, Object.class))
                            .isBound();
        }
    }
}
