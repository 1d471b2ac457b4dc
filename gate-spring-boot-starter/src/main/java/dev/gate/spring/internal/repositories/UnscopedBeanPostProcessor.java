package dev.gate.spring.internal.repositories;

import dev.gate.spring.internal.identity.Scoping;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.security.core.userdetails.AuthenticationUserDetailsService;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.util.ClassUtils;

/**
 * Puts {@code @Unscoped} around a bean's transactions, and lets a {@link UserDetailsService} read every row, since nobody
 * is signed in while it runs. Spring runs a {@link MergedBeanDefinitionPostProcessor} after those that make proxies.
 */
public record UnscopedBeanPostProcessor(ScopedRepositories repositories, ConfigurableListableBeanFactory beans)
        implements MergedBeanDefinitionPostProcessor {

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        for (Object layer = bean; layer instanceof Advised proxy; layer = AopProxyUtils.getSingletonTarget(layer)) {
            UnscopedAdvisor.putAroundTransaction(proxy);
        }
        return (bean instanceof UserDetailsService || bean instanceof AuthenticationUserDetailsService)
                        && !repositories.names().isEmpty()
                ? readingAll(bean, name)
                : bean;
    }

    private Object readingAll(Object users, String name) {
        NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor(
                (MethodInterceptor) call -> Scoping.readingAll(() -> ScopedRepositories.proceed(call)));
        advisor.setMappedNames("loadUserByUsername", "loadUserDetails");
        if (users instanceof Advised proxy && !proxy.isFrozen()) {
            proxy.addAdvisor(0, advisor);
            return users;
        }
        Class<?> type = AopUtils.getTargetClass(users);
        boolean subclass = !Modifier.isFinal(users.getClass().getModifiers());
        // A proxy of a final class cannot be injected as that class, so it is made only where it is needed.
        boolean needed = subclass
                ? !type.getName().startsWith("org.springframework.security.")
                : ClassUtils.isLambdaClass(type) || reachesScopedRepository(name, new HashSet<>());
        if (!needed) {
            return users;
        }
        ProxyFactory proxy = new ProxyFactory(users);
        proxy.setProxyTargetClass(subclass);
        proxy.addAdvisor(advisor);
        return proxy.getProxy(beans.getBeanClassLoader());
    }

    private boolean reachesScopedRepository(String bean, Set<String> seen) {
        return repositories.names().contains(bean)
                || (seen.add(bean)
                        && Stream.of(beans.getDependenciesForBean(bean))
                                .anyMatch(dependency -> reachesScopedRepository(dependency, seen)));
    }

    @Override
    public void postProcessMergedBeanDefinition(RootBeanDefinition definition, Class<?> type, String name) {
        // The interface is here only for the place that it earns.
    }
}
