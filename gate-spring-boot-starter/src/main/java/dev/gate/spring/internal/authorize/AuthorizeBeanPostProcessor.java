package dev.gate.spring.internal.authorize;

import dev.gate.spring.internal.startup.StartupVerification;
import java.lang.reflect.Proxy;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;

/**
 * Sees to it that a guarded bean gets a proxy that can guard it, and hands each finished bean to verification. Spring
 * runs a {@link MergedBeanDefinitionPostProcessor} that is not {@code Ordered} after all other kinds, and so after
 * those that make proxies.
 */
public record AuthorizeBeanPostProcessor(
        ConfigurableListableBeanFactory beans,
        AuthorizedClasses classes,
        AdviceOrder order,
        StartupVerification verification)
        implements SmartInstantiationAwareBeanPostProcessor, MergedBeanDefinitionPostProcessor {

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        // A controller behind an interface proxy would lose its mappings.
        if (classes.of(bean.getClass()).isGuarded()
                && !Proxy.isProxyClass(bean.getClass())
                && beans.containsBeanDefinition(name)) {
            beans.getBeanDefinition(name).setAttribute(AutoProxyUtils.PRESERVE_TARGET_CLASS_ATTRIBUTE, true);
            // After its initialization, another post-processor may have hidden the class behind a decorator.
            verification.created(bean);
        }
        return bean;
    }

    /** A bean in a circle of references gets its proxy here, and not after its initialization. */
    @Override
    public Object getEarlyBeanReference(Object bean, String name) {
        order.putCheckFirst(bean);
        return bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        order.putCheckFirst(bean);
        verification.created(bean);
        return bean;
    }

    @Override
    public void postProcessMergedBeanDefinition(RootBeanDefinition definition, Class<?> type, String name) {
        // The interface is here only for the place that it earns.
    }
}
