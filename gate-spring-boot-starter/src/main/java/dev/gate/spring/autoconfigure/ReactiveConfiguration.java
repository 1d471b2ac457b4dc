package dev.gate.spring.autoconfigure;

import dev.gate.Gate;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.currentuser.CurrentUserVerifier;
import dev.gate.spring.internal.guard.config.GuardCatalog;
import dev.gate.spring.internal.identity.SecurityContextAccess;
import dev.gate.spring.internal.reactive.DefaultReactiveGate;
import dev.gate.spring.internal.reactive.LentContexts;
import dev.gate.spring.internal.reactive.ReactiveChecks;
import dev.gate.spring.internal.reactive.ReactiveMethodVerifier;
import dev.gate.spring.internal.reactive.ReactiveUsers;
import dev.gate.spring.internal.reactive.SubscriberCalls;
import dev.gate.spring.internal.reactive.web.CatchAllBypass;
import dev.gate.spring.internal.reactive.web.DenialFilter;
import dev.gate.spring.internal.reactive.web.ReactiveHandlers;
import dev.gate.spring.internal.reactive.web.ReactiveResponses;
import dev.gate.spring.internal.reactive.web.ReactiveUserResolver;
import dev.gate.spring.internal.reactive.web.RequestContextFilter;
import dev.gate.spring.internal.reactive.web.ServletFeatures;
import dev.gate.spring.internal.reactive.web.UncheckedFunctions;
import dev.gate.spring.internal.reactive.web.UnresolvedUsers;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.UncheckedHandlers;
import dev.gate.spring.reactive.ReactiveGate;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.NoneNestedConditions;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/**
 * Gate without a login on the thread. It is no auto-configuration of its own, which an application could exclude and so
 * have its {@code @CurrentUser} filled from the query string.
 */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(Mono.class)
class ReactiveConfiguration {
    /** Also without a web server, so that a WebFlux application's jobs and tests have their beans. */
    @Configuration(proxyBeanMethods = false)
    @Conditional(OnNoServlets.class)
    static class Subscribers {
        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static SubscriberCalls gateSubscriberCalls(BeanFactory beans) {
            return new SubscriberCalls(beans);
        }

        @Bean
        @ConditionalOnMissingBean
        ReactiveGate gateReactiveGate(ObjectProvider<Gate> gate, SubscriberCalls calls) {
            return new DefaultReactiveGate(SingletonSupplier.of(gate::getObject), calls);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    static class WebFlux {
        @Bean
        SecurityContextAccess gateLentContexts(GuardCatalog catalog) {
            // Here, since the guards are made from this bean.
            ServletFeatures.refuseGuards(catalog);
            return new SecurityContextAccess(new LentContexts());
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static ReactiveChecks gateReactiveChecks(
                AuthorizedClasses classes, MethodChecks checks, SubscriberCalls calls) {
            return new ReactiveChecks(classes, checks, calls);
        }

        @Bean
        ReactiveMethodVerifier gateReactiveMethodVerifier(AuthorizedClasses classes, MethodChecks checks) {
            return new ReactiveMethodVerifier(classes, checks);
        }

        @Bean
        ServletFeatures gateServletFeatures(ConfigurableListableBeanFactory beans, GateProperties properties) {
            return new ServletFeatures(beans, properties.routes().keySet());
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static ReactiveUsers gateReactiveUsers(BeanFactory beans, SubscriberCalls calls) {
            return new ReactiveUsers(beans, calls);
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static ReactiveUserResolver gateReactiveUserResolver(ReactiveUsers users) {
            return new ReactiveUserResolver(users);
        }

        @Bean
        UnresolvedUsers gateUnresolvedUsers() {
            return new UnresolvedUsers();
        }

        @Bean
        ReactiveHandlers gateReactiveHandlers(ListableBeanFactory beans) {
            return new ReactiveHandlers(beans);
        }

        @Bean
        CurrentUserVerifier gateReactiveUserVerifier(GuardCatalog catalog, ReactiveHandlers handlers) {
            return new CurrentUserVerifier(
                    catalog,
                    () -> handlers.get().stream()
                            .map(handler ->
                                    new CurrentUserVerifier.Handler(handler.getBeanType(), handler.getMethod())));
        }

        @Bean
        Verifier gateUncheckedReactiveHandlers(
                GateProperties properties,
                ConfigurableListableBeanFactory beans,
                AuthorizedClasses classes,
                ReactiveHandlers handlers) {
            return properties.requireAuthorization() ? new UncheckedHandlers(beans, classes, handlers) : findings -> {};
        }

        @Bean
        UncheckedFunctions gateUncheckedFunctions() {
            return new UncheckedFunctions();
        }

        @Bean
        RequestContextFilter gateRequestContextFilter() {
            return new RequestContextFilter();
        }

        @Bean
        DenialFilter gateDenialFilter(ApplicationContext context) {
            return new DenialFilter(new ReactiveResponses(context));
        }

        @Bean
        @Order(Ordered.HIGHEST_PRECEDENCE + 1)
        WebExceptionHandler gateUnansweredDenials(DenialFilter filter) {
            return filter::lastResort;
        }

        @Bean
        CatchAllBypass gateCatchAllBypass(ListableBeanFactory beans) {
            return new CatchAllBypass(beans);
        }
    }

    static final class OnNoServlets extends NoneNestedConditions {
        OnNoServlets() {
            super(ConfigurationPhase.PARSE_CONFIGURATION);
        }

        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
        static final class OnServlets {}
    }
}
