package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.DeferredChecks;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.check.LoginGates;
import dev.gate.spring.internal.datarest.PatchedObjects;
import dev.gate.spring.internal.datarest.RoutedWrites;
import dev.gate.spring.internal.datarest.UncheckedResources;
import dev.gate.spring.internal.denials.DenialServlet;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.guard.chains.GuardPaths;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.routes.EnforcementVerifier;
import dev.gate.spring.internal.routes.PathVerifier;
import dev.gate.spring.internal.routes.RouteAdapter;
import dev.gate.spring.internal.routes.RouteFilter;
import dev.gate.spring.internal.routes.RouteSettings;
import dev.gate.spring.internal.routes.Routes;
import dev.gate.spring.internal.routes.access.AccessRules;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.endpoints.ConfiguredRoutes;
import dev.gate.spring.internal.web.endpoints.UncheckedEndpoints;
import dev.gate.spring.internal.web.model.AmbiguousRouteIds;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Abilities for paths: {@code gate.routes}, and {@link GateAccess} for filter chains. */
@AutoConfiguration(after = {GateAutoConfiguration.class, GateMvcAutoConfiguration.class})
@ConditionalOnBean(SecurityLogins.class)
public class GateRoutesAutoConfiguration {

    @Bean
    @ConditionalOnMissingClass("org.springframework.web.servlet.DispatcherServlet")
    @ConditionalOnMissingBean(DeferredChecks.class)
    Verifier gateRoutesNeedMvc(GateProperties properties) {
        return new EnforcementVerifier.WithoutMvc(properties.routes());
    }

    @Bean
    @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    Verifier gateRouteEnforcementVerifier(GateProperties properties, ListableBeanFactory beans) {
        return new EnforcementVerifier(properties.routes(), beans);
    }

    @Bean
    @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    Verifier gatePathVerifier(ApplicationContext context, GuardRegistry guards) {
        return new PathVerifier(context, GuardPaths.coveredBy(guards));
    }

    @Bean
    @Lazy
    @ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    DenialServlet gateDenialServlet(ApplicationContext context) {
        return new DenialServlet((WebApplicationContext) context);
    }

    @Bean
    Verifier gateUncheckedEndpoints(
            GateProperties properties, ConfigurableListableBeanFactory beans, AuthorizedClasses classes) {
        return properties.requireAuthorization() ? new UncheckedEndpoints(beans, classes) : findings -> {};
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(
            name = {
                "org.springframework.data.rest.webmvc.RepositoryRestController",
                "org.springframework.web.servlet.DispatcherServlet"
            })
    static class DataRest {

        @Bean
        PatchedObjects gatePatchedObjects(
                ConfigurableListableBeanFactory beans, AuthorizedClasses classes, MethodChecks checks) {
            return new PatchedObjects(beans, classes, checks);
        }

        @Bean
        UncheckedResources gateUncheckedResources() {
            return new UncheckedResources();
        }

        @Bean
        @Conditional(OnRoutes.class)
        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
        RoutedWrites gateRoutedWrites(Routes routes, ModelLoader loader, ListableBeanFactory beans) {
            return new RoutedWrites(routes, loader, beans);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(DispatcherServlet.class)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @Conditional(OnRoutes.class)
    static class Enforcement {

        @Bean
        Routes gateRoutes(GateProperties properties, ApplicationContext context) {
            return new Routes(properties.routes(), context);
        }

        @Bean
        ConfiguredRoutes gateConfiguredRoutes(Routes routes) {
            return routes::describeFor;
        }

        @Bean
        RouteAdapter gateRouteAdapter(Routes routes, ListableBeanFactory beans) {
            return new RouteAdapter(routes, beans);
        }

        @Bean
        AmbiguousRouteIds gateAmbiguousRouteIds(Routes routes, Bindings bindings, ListableBeanFactory beans) {
            return new AmbiguousRouteIds(routes, bindings, beans);
        }

        @Bean
        MappedInterceptor gateChildContextRoutes(Routes routes, ApplicationContext context) {
            return new MappedInterceptor(null, new RouteAdapter.ChildContextRoutes(routes, context));
        }

        /** Last by default, and so behind Spring Security's filters. */
        @Bean
        FilterRegistrationBean<RouteFilter> gateRouteFilter(Routes routes, DenialServlet denials) {
            FilterRegistrationBean<RouteFilter> filter = new FilterRegistrationBean<>(new RouteFilter(routes, denials));
            filter.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
            return filter;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({RequestAuthorizationContext.class, HttpSecurity.class})
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Chains {

        @Bean
        AccessRules gateAccess(BeanFactory beans) {
            return new AccessRules(new LoginGates(beans));
        }
    }

    static final class OnRoutes implements Condition {

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return Binder.get(context.getEnvironment())
                    .bind("gate.routes", Bindable.mapOf(String.class, RouteSettings.class))
                    .isBound();
        }
    }
}
