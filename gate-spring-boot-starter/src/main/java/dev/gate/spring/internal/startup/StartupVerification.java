package dev.gate.spring.internal.startup;

import java.util.Comparator;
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

    /** Null until start-up has looked at every bean. */
    private volatile @Nullable List<BeanVerifier> forLateBeans;

    public StartupVerification(ConfigurableListableBeanFactory beans, Environment environment) {
        this.beans = beans;
        this.environment = environment;
    }

    /** Takes each new bean, and verifies its type if that is new. */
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
        beans.getBeanProvider(Verifier.class)
                .orderedStream()
                .filter(verifier -> !verifier.needsWholeApplication()
                        || WholeApplication.of(beans).isWhole())
                .forEach(verifier -> verifier.verify(findings));
        List<BeanVerifier> verifiers =
                beans.getBeanProvider(BeanVerifier.class).orderedStream().toList();
        BeanClasses.of(beans).forEach((name, declared) -> {
            Object bean = beans.containsSingleton(name) ? beans.getBean(name) : null;
            if (bean != null) {
                verifiers.forEach(verifier -> verifier.verifySingleton(name, declared, bean, findings));
            }
            known.add(typeOf(declared, bean));
        });
        forLateBeans = verifiers;
        known.stream()
                .sorted(Comparator.comparing(type -> type.target().getName()))
                .forEach(type -> verifiers.forEach(verifier -> verifier.verifyType(type, findings)));
    }

    /** The declared class stands in for a bean that is not created yet, or that a factory or a decorator hides. */
    @SuppressWarnings("EqualsNull") // This is how Spring marks the result of a @Bean method that has returned null.
    private static BeanType typeOf(Class<?> declared, @Nullable Object bean) {
        if (bean != null) {
            BeanType actual = BeanType.of(bean);
            if (actual.layers().contains(declared) || (!AopUtils.isAopProxy(bean) && bean.equals(null))) {
                return actual;
            }
        }
        return new BeanType(List.of(declared));
    }
}
