package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.kotlin.CoroutineAdapters;
import dev.gate.spring.internal.kotlin.CoroutineCallers;
import dev.gate.spring.internal.kotlin.CoroutineMappings;
import dev.gate.spring.internal.kotlin.MappingAdvisor;
import dev.gate.spring.internal.kotlin.ProxiedFlows;
import dev.gate.spring.internal.kotlin.SuspendAdvisor;
import dev.gate.spring.internal.kotlin.ValueClassIds;
import kotlin.Metadata;
import kotlin.reflect.full.KCallables;
import kotlinx.coroutines.ThreadContextElement;
import kotlinx.coroutines.reactor.MonoKt;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.NoneNestedConditions;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Role;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.web.servlet.DispatcherServlet;

/** What Gate adds to Kotlin's coroutines and value classes. */
@AutoConfiguration(after = GateAutoConfiguration.class)
@ConditionalOnClass(Metadata.class)
@ConditionalOnBean(AuthorizedClasses.class)
public class GateKotlinAutoConfiguration {

    @Bean
    ValueClassIds gateValueClassIds() {
        return new ValueClassIds();
    }

    /** On WebFlux the login is in Reactor's context, which a coroutine has already. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ThreadContextElement.class)
    @Conditional(NotReactive.class)
    static class Coroutines {

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static CoroutineCallers gateCoroutineCallers(ConfigurableListableBeanFactory beans) {
            return new CoroutineCallers(beans);
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static SuspendAdvisor gateSuspendAdvisor(AuthorizedClasses classes, CoroutineCallers callers) {
            return new SuspendAdvisor(classes, callers);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({KCallables.class, MonoKt.class})
    @Conditional(NotReactive.class)
    static class Proxies {

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static ProxiedFlows gateProxiedFlows(CoroutineCallers callers) {
            return new ProxiedFlows(callers);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({GraphQlSource.class, KCallables.class, MonoKt.class})
    @Conditional(NotReactive.class)
    static class GraphQl {

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static MappingAdvisor gateMappingAdvisor(CoroutineCallers callers) {
            return new MappingAdvisor(callers);
        }

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static CoroutineMappings gateCoroutineMappings(
                ConfigurableListableBeanFactory beans, CoroutineCallers callers) {
            return new CoroutineMappings(beans, callers);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnClass({DispatcherServlet.class, KCallables.class, MonoKt.class})
    @ImportRuntimeHints(CoroutineAdapters.Hints.class)
    static class Mvc {

        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static CoroutineAdapters gateCoroutineAdapters(
                ConfigurableListableBeanFactory beans, CoroutineCallers callers) {
            return new CoroutineAdapters(beans, callers);
        }
    }

    static final class NotReactive extends NoneNestedConditions {

        NotReactive() {
            super(ConfigurationPhase.PARSE_CONFIGURATION);
        }

        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
        static final class Reactive {}
    }
}
