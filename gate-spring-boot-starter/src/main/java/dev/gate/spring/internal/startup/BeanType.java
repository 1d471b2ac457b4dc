package dev.gate.spring.internal.startup;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ClassUtils;

/**
 * The classes of a bean.
 *
 * @param layers from the class of the bean as others get it, through those of any further proxies, to the target's
 */
public record BeanType(List<Class<?>> layers) {

    public static BeanType of(Object bean) {
        Set<Class<?>> layers = new LinkedHashSet<>();
        for (Object layer = bean; layer != null; layer = AopProxyUtils.getSingletonTarget(layer)) {
            layers.add(ClassUtils.getUserClass(layer));
        }
        return new BeanType(List.copyOf(layers));
    }

    /** The class of the object behind any proxies. */
    public Class<?> target() {
        return layers.get(layers.size() - 1);
    }
}
