package dev.gate.spring.internal.method;

import java.lang.reflect.Proxy;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.scheduling.annotation.AsyncAnnotationAdvisor;

/**
 * Sees to it that a guarded bean gets a proxy that can guard it. It is not {@code Ordered}, and so runs after those that
 * make proxies.
 */
public final class GuardedBeanPostProcessor implements BeanPostProcessor {

    private final ConfigurableListableBeanFactory beans;
    private final GuardedClasses classes;
    private final MethodVerifier verifier;

    public GuardedBeanPostProcessor(
            ConfigurableListableBeanFactory beans, GuardedClasses classes, MethodVerifier verifier) {
        this.beans = beans;
        this.classes = classes;
        this.verifier = verifier;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        // A controller behind an interface proxy would lose its mappings.
        if (classes.of(bean.getClass()).isGuarded()
                && !Proxy.isProxyClass(bean.getClass())
                && beans.containsBeanDefinition(name)) {
            beans.getBeanDefinition(name).setAttribute(AutoProxyUtils.PRESERVE_TARGET_CLASS_ATTRIBUTE, true);
        }
        return bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof Advised proxy) {
            checkBeforeGoingAsync(proxy);
        }
        verifier.created(bean);
        return bean;
    }

    // The @Async advisor puts itself first whatever its order, and the other thread has no user.
    private static void checkBeforeGoingAsync(Advised proxy) {
        Advisor[] advisors = proxy.getAdvisors();
        int async = -1;
        for (int i = 0; i < advisors.length; i++) {
            if (advisors[i] instanceof AsyncAnnotationAdvisor) {
                async = i;
            } else if (advisors[i] instanceof AuthorizeAdvisor && async >= 0) {
                proxy.removeAdvisor(i);
                proxy.addAdvisor(async, advisors[i]);
                return;
            }
        }
    }
}
