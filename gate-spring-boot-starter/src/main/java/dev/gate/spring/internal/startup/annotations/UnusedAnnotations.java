package dev.gate.spring.internal.startup.annotations;

import dev.gate.Gate;
import dev.gate.spring.internal.policies.RuleBeans;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.WiringException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/**
 * Stops start-up for an annotation of Gate that stands on a bean and does nothing. A lazy or prototype bean may show its
 * class only when it is created, and then its creation fails.
 */
public final class UnusedAnnotations implements Verifier, BeanPostProcessor {

    private final ConfigurableListableBeanFactory beans;
    private final AnnotationNames names = new AnnotationNames();
    private final Set<BeanType> seen = ConcurrentHashMap.newKeySet();
    private volatile @Nullable UnreadRules rules;

    public UnusedAnnotations(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        // The object behind a scoped proxy comes here by itself.
        if (bean instanceof ScopedObject) {
            return bean;
        }
        BeanType type = new BeanType(ClassUtils.getUserClass(target(bean)), ClassUtils.getUserClass(bean));
        UnreadRules known = rules;
        if (known == null) {
            seen.add(type);
        } else if (!seen.contains(type)) {
            List<String> faults = new ArrayList<>();
            verify(type, known, faults::add);
            if (!faults.isEmpty()) {
                throw new WiringException(faults);
            }
            seen.add(type);
        }
        return bean;
    }

    private static Object target(Object bean) {
        Object target = AopProxyUtils.getSingletonTarget(bean);
        return target == null ? bean : target(target);
    }

    @Override
    public void verify(Findings findings) {
        UnreadRules known = new UnreadRules(
                BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, Gate.class)
                        .values(),
                beans.getBean(RuleBeans.class),
                names);
        rules = known;
        known.verifyModels(findings::fault);
        BeanClasses.of(beans).values().forEach(type -> seen.add(new BeanType(type, type)));
        seen.stream()
                .sorted(Comparator.comparing(type -> type.target().getName()))
                .toList()
                .forEach(type -> verify(type, known, findings::fault));
    }

    private void verify(BeanType type, UnreadRules known, Consumer<String> faults) {
        known.verify(type, faults);
        new MisplacedAnnotations(beans, names, faults).verify(type);
    }
}
