package dev.gate.spring.autoconfigure;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.currentuser.CurrentUserVerifier;
import dev.gate.spring.internal.denials.DenialResolver;
import dev.gate.spring.internal.denials.EntryPoints;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.observability.MvcHandlers;
import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.CurrentUserResolver;
import dev.gate.spring.internal.web.FormRequestVerifier;
import dev.gate.spring.internal.web.Handlers;
import dev.gate.spring.internal.web.UncheckedHandlers;
import dev.gate.spring.internal.web.handler.AdapterPostProcessor;
import dev.gate.spring.internal.web.handler.ApplicationResolvers;
import dev.gate.spring.internal.web.handler.HandlerCalls;
import dev.gate.spring.internal.web.model.MissingVariables;
import dev.gate.spring.internal.web.model.UncheckedModels;
import dev.gate.spring.internal.web.model.UncomparedChildren;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** What Gate adds to Spring MVC. */
@AutoConfiguration(after = GateAutoConfiguration.class)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnBean(SecurityLogins.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
public class GateMvcAutoConfiguration {

    @Bean
    DenialResolver gateDenialResolver(
            ApplicationContext context, SecurityLogins logins, ObjectProvider<EntryPoints> entryPoints) {
        return new DenialResolver(context, logins, entryPoints.getIfAvailable(() -> EntryPoints.NONE));
    }

    @Bean
    WebMvcConfigurer gateCurrentUserParameters(ObjectProvider<Guards> guards) {
        return new WebMvcConfigurer() {
            @Override
            public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
                resolvers.add(0, new CurrentUserResolver(SingletonSupplier.of(guards::getObject)));
            }
        };
    }

    @Bean
    CurrentUserVerifier gateCurrentUserVerifier(ListableBeanFactory beans, GuardCatalog catalog) {
        return new CurrentUserVerifier(
                catalog,
                () -> Handlers.of(beans).stream()
                        .map(handler -> new CurrentUserVerifier.Handler(handler.getBeanType(), handler.getMethod())));
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static AdapterPostProcessor gateAdapterPostProcessor(ListableBeanFactory beans) {
        return new AdapterPostProcessor(beans);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static ApplicationResolvers gateApplicationResolvers(ConfigurableListableBeanFactory beans) {
        return new ApplicationResolvers(beans);
    }

    @Bean
    HandlerCalls gateHandlerCalls(MethodChecks checks, RestrictedTypes restricted, AdapterPostProcessor adapters) {
        return new HandlerCalls(checks, restricted, adapters);
    }

    /** Every handler mapping picks this up, also where the application configures MVC by itself. */
    @Bean
    MappedInterceptor gateHandlerCallInterceptor(HandlerCalls calls) {
        return new MappedInterceptor(null, calls);
    }

    @Bean
    ModelLoader.Converters gateMvcConverters(ObjectProvider<WebMvcConfigurer> configurers) {
        return registry -> configurers
                .orderedStream()
                .filter(configurer ->
                        !configurer.getClass().getName().matches("org\\.springframework\\.(boot|data)\\..*"))
                .forEach(configurer -> configurer.addFormatters(registry));
    }

    @Bean
    MvcHandlers gateMvcHandlers(ListableBeanFactory beans) {
        return new MvcHandlers(beans);
    }

    @Bean
    UncheckedModels gateUncheckedModels(MethodChecks checks, RestrictedTypes restricted, ListableBeanFactory beans) {
        return new UncheckedModels(checks, restricted, beans);
    }

    @Bean
    MissingVariables gateMissingVariables(MethodChecks checks, ListableBeanFactory beans) {
        return new MissingVariables(checks, beans);
    }

    @Bean
    UncomparedChildren gateUncomparedChildren(MethodChecks checks, ListableBeanFactory beans) {
        return new UncomparedChildren(checks, beans);
    }

    @Bean
    FormRequestVerifier gateFormRequestVerifier(ConfigurableListableBeanFactory beans, MethodChecks checks) {
        return new FormRequestVerifier(beans, checks.transports());
    }

    @Bean
    Verifier gateUncheckedHandlers(
            GateProperties properties, ConfigurableListableBeanFactory beans, AuthorizedClasses classes) {
        return properties.requireAuthorization()
                ? new UncheckedHandlers(beans, classes, () -> Handlers.of(beans))
                : findings -> {};
    }
}
