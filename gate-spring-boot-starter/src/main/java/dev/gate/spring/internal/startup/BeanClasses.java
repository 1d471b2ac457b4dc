package dev.gate.spring.internal.startup;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.util.ClassUtils;

/** The classes that the application wrote for its beans, found without creating a bean. */
public final class BeanClasses {

    private BeanClasses() {}

    /** By bean name, and without the JDK's. A scoped bean appears once, under the name of its proxy. */
    public static Map<String, Class<?>> of(ConfigurableListableBeanFactory beans) {
        Map<String, Class<?>> classes = new LinkedHashMap<>();
        for (String name : beans.getBeanNamesForType(Object.class, true, false)) {
            Class<?> type = ScopedProxyUtils.isScopedTarget(name) ? null : of(beans, name);
            if (type != null && !isJdk(type)) {
                classes.put(name, type);
            }
        }
        return classes;
    }

    private static @Nullable Class<?> of(ConfigurableListableBeanFactory beans, String name) {
        String scopedTarget = ScopedProxyUtils.getTargetBeanName(name);
        String actual = beans.containsBeanDefinition(scopedTarget) ? scopedTarget : name;
        Class<?> type = beans.containsBeanDefinition(actual)
                        && beans.getMergedBeanDefinition(actual)
                                        .getAttribute(AutoProxyUtils.ORIGINAL_TARGET_CLASS_ATTRIBUTE)
                                instanceof Class<?> original
                ? original
                : beans.getType(actual, false);
        return type == null ? null : ClassUtils.getUserClass(type);
    }

    /** The packages that Spring Boot scans. A context that has no application class has none. */
    public static List<String> applicationPackages(BeanFactory beans) {
        return AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of();
    }

    /** A class and its supertypes, each superclass before the interfaces. The walk ends at one that is not wanted. */
    public static Set<Class<?>> hierarchy(Class<?> type, Predicate<Class<?>> wanted) {
        Set<Class<?>> all = new LinkedHashSet<>();
        collect(type, wanted, all);
        return all;
    }

    private static void collect(@Nullable Class<?> type, Predicate<Class<?>> wanted, Set<Class<?>> all) {
        if (type != null && type != Object.class && wanted.test(type) && all.add(type)) {
            collect(type.getSuperclass(), wanted, all);
            for (Class<?> contract : type.getInterfaces()) {
                collect(contract, wanted, all);
            }
        }
    }

    /** Whether a class is the JDK's, and so has none of Gate's annotations. */
    public static boolean isJdk(Class<?> type) {
        return type.getName().startsWith("java.");
    }

    /**
     * Whether a class is in the JDK's or Spring's packages. That is no reason to overlook its annotations: applications
     * such as Spring's own samples live there too.
     */
    public static boolean isFramework(Class<?> type) {
        return isJdk(type) || type.getName().startsWith("org.springframework.");
    }
}
