package dev.gate.spring.autoconfigure;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.graphql.CallerInstrumentation;
import dev.gate.spring.internal.graphql.CurrentUserArguments;
import dev.gate.spring.internal.graphql.DenialErrors;
import dev.gate.spring.internal.graphql.MappingVerifier;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.reactive.ReactiveUsers;
import dev.gate.spring.internal.startup.AnnotationNames;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.util.function.SingletonSupplier;

/**
 * What Gate adds to Spring for GraphQL. Exception resolvers without an order are asked as they were registered, so this
 * comes after the application's exception handlers and before Spring Security's resolver, on either line of Spring Boot.
 */
@AutoConfiguration(
        after = GateAutoConfiguration.class,
        afterName = {
            "org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration",
            "org.springframework.boot.autoconfigure.graphql.GraphQlAutoConfiguration"
        },
        beforeName = {
            "org.springframework.boot.graphql.autoconfigure.security.GraphQlWebMvcSecurityAutoConfiguration",
            "org.springframework.boot.graphql.autoconfigure.security.GraphQlWebFluxSecurityAutoConfiguration",
            "org.springframework.boot.autoconfigure.graphql.security.GraphQlWebMvcSecurityAutoConfiguration",
            "org.springframework.boot.autoconfigure.graphql.security.GraphQlWebFluxSecurityAutoConfiguration"
        })
@ConditionalOnClass(GraphQlSource.class)
@ConditionalOnBean(SecurityLogins.class)
public class GateGraphQlAutoConfiguration {

    @Bean
    DenialErrors gateGraphQlDenials(
            SecurityLogins logins, ApplicationContext context, ObjectProvider<ReactiveUsers> onWebFlux) {
        return new DenialErrors(logins, context, onWebFlux.getIfAvailable() != null);
    }

    /** On WebFlux, Spring carries the login in Reactor's context, and Gate keeps nothing on a thread. */
    @Bean
    @ConditionalOnMissingBean(ReactiveUsers.class)
    CallerInstrumentation gateGraphQlCallers(GuardRegistry guards) {
        return new CallerInstrumentation(guards);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static CurrentUserArguments gateGraphQlCurrentUser(
            ObjectProvider<Guards> guards, ObjectProvider<ReactiveUsers> onWebFlux) {
        return new CurrentUserArguments(SingletonSupplier.of(guards::getObject), onWebFlux.getIfAvailable());
    }

    @Bean
    MappingVerifier gateGraphQlVerifier(GuardCatalog catalog, MethodChecks checks) {
        return new MappingVerifier(catalog, new AnnotationNames(), checks);
    }
}
