package dev.gate.spring.internal.provider;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** An optional dependency of a driver, known by one of its classes. */
record Library(String starter, String className) {

    void require(String driver, ProviderKeys keys, ListableBeanFactory beans) {
        ClassLoader loader = beans instanceof ConfigurableBeanFactory factory
                ? factory.getBeanClassLoader()
                : beans instanceof ApplicationContext context ? context.getClassLoader() : null;
        if (!ClassUtils.isPresent(className, loader)) {
            throw keys.fault(
                    "driver",
                    "the " + driver + " driver needs " + className + ", which is not on the class path. Add the"
                            + " dependency org.springframework.boot:" + starter + ".");
        }
    }
}
