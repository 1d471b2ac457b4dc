package dev.gate.spring.autoconfigure;

import dev.gate.spring.internal.authorize.AdviceOrder;
import dev.gate.spring.internal.authorize.AuthorizeAdvisor;
import dev.gate.spring.internal.authorize.AuthorizeBeanPostProcessor;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.DeferredChecks;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.MethodVerifier;
import dev.gate.spring.internal.authorize.bypass.BypassVerifier;
import dev.gate.spring.internal.bindings.BindingVerifier;
import dev.gate.spring.internal.bindings.Bindings;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.StartupVerification;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.context.annotation.Role;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Enforcement of {@code @Authorize}. These beans are made before any other, so they are static, are infrastructure, and
 * reach the gate only through a provider.
 */
@Configuration(proxyBeanMethods = false)
@Role(BeanDefinition.ROLE_INFRASTRUCTURE)
@Import(AuthorizeConfiguration.AutoProxying.class)
class AuthorizeConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static AuthorizedClasses gateGuardedClasses() {
        return new AuthorizedClasses();
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Bindings gateBindings(ListableBeanFactory beans) {
        return new Bindings(beans);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static BindingVerifier gateBindingVerifier(Bindings bindings, ListableBeanFactory beans) {
        return new BindingVerifier(bindings, beans);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static MethodChecks gateMethodChecks(AuthorizedClasses classes, Bindings bindings, ListableBeanFactory beans) {
        return new MethodChecks(classes, bindings, beans);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static AuthorizeAdvisor gateAuthorizeAdvisor(
            AuthorizedClasses classes, MethodChecks checks, ObjectProvider<DeferredChecks> deferred) {
        return new AuthorizeAdvisor(classes, checks, deferred.getIfAvailable());
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static MethodVerifier gateMethodVerifier(
            ConfigurableListableBeanFactory beans, AuthorizedClasses classes, MethodChecks checks) {
        return new MethodVerifier(beans, classes, checks);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static AuthorizeBeanPostProcessor gateGuardedBeanPostProcessor(
            ConfigurableListableBeanFactory beans,
            AuthorizedClasses classes,
            MethodChecks checks,
            ObjectProvider<DeferredChecks> deferred,
            StartupVerification verification) {
        return new AuthorizeBeanPostProcessor(
                beans, classes, new AdviceOrder(classes, checks, deferred.getIfAvailable(), beans), verification);
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static BypassVerifier gateBypassVerifier(AuthorizedClasses classes, MethodChecks checks) {
        return new BypassVerifier(classes, checks, new AnnotationNames());
    }

    /** Enforcement does not depend on {@code spring.aop.auto}. */
    static final class AutoProxying implements ImportBeanDefinitionRegistrar {

        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            AopConfigUtils.registerAutoProxyCreatorIfNecessary(registry);
        }
    }
}
