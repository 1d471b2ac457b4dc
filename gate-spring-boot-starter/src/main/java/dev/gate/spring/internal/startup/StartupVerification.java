package dev.gate.spring.internal.startup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.Environment;

/**
 * Runs every {@link Verifier} before the application takes work, and reports all that they find at once. A lazy or
 * prototype bean may show its class only when it is created, and then its faults fail its creation.
 */
public final class StartupVerification implements SmartInitializingSingleton {

    private final ConfigurableListableBeanFactory beans;
    private final Environment environment;
    private final Set<BeanType> known = ConcurrentHashMap.newKeySet();

    /** Null until start-up has been verified. */
    private volatile @Nullable List<BeanVerifier> forLateBeans;

    public StartupVerification(ConfigurableListableBeanFactory beans, Environment environment) {
        this.beans = beans;
        this.environment = environment;
    }

    /** Takes each new bean, once it has all its proxies. */
    public void created(Object bean) {
        // The object behind a scoped proxy comes here by itself.
        if (bean instanceof ScopedObject) {
            return;
        }
        BeanType type = BeanType.of(bean);
        List<BeanVerifier> verifiers = forLateBeans;
        if (verifiers != null && !known.contains(type)) {
            Findings.report(environment, findings -> verifiers.forEach(each -> each.verifyType(type, findings)));
        }
        known.add(type);
    }

    @Override
    public void afterSingletonsInstantiated() {
        Findings.report(environment, this::verify);
    }

    private void verify(Findings findings) {
        List<Verifier> verifiers = beans.getBeanProvider(Verifier.class)
                .orderedStream()
                .filter(WholeApplication.of(beans)::canRun)
                .toList();
        List<Singleton> singletons = findBeans();
        Set<BeanType> types = sorted(known);
        List<BeanVerifier> ofBeans = new ArrayList<>();
        for (Verifier verifier : verifiers) {
            verifier.verify(findings);
            if (verifier instanceof BeanVerifier ofBean) {
                singletons.forEach(each -> ofBean.verifySingleton(each.name(), each.declared(), each.bean(), findings));
                types.forEach(type -> ofBean.verifyType(type, findings));
                ofBeans.add(ofBean);
            }
        }
        forLateBeans = ofBeans;
        // The verifiers may have asked for lazy beans.
        for (BeanType type : sorted(known)) {
            if (!types.contains(type)) {
                ofBeans.forEach(verifier -> verifier.verifyType(type, findings));
            }
        }
    }

    /** Adds the types of the beans that are not created yet, or that were registered as instances. */
    private List<Singleton> findBeans() {
        List<Singleton> singletons = new ArrayList<>();
        BeanClasses.of(beans).forEach((name, declared) -> {
            if (beans.containsSingleton(name)) {
                Object bean = beans.getBean(name);
                singletons.add(new Singleton(name, declared, bean));
                BeanType actual = BeanType.of(bean);
                if (actual.layers().contains(declared) || isNull(bean)) {
                    known.add(actual);
                    return;
                }
            }
            known.add(new BeanType(List.of(declared)));
        });
        return singletons;
    }

    @SuppressWarnings("EqualsNull") // This is how Spring marks the result of a @Bean method that has returned null.
    private static boolean isNull(Object bean) {
        return !AopUtils.isAopProxy(bean) && bean.equals(null);
    }

    private static Set<BeanType> sorted(Set<BeanType> types) {
        List<BeanType> sorted = new ArrayList<>(types);
        sorted.sort(Comparator.comparing(type -> type.target().getName()));
        return new LinkedHashSet<>(sorted);
    }

    private record Singleton(String name, Class<?> declared, Object bean) {}
}
