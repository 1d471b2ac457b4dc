package dev.gate.spring.internal.method;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.util.ClassUtils;

/** Reads each class once. As a pointcut, it matches the methods that {@link Authorize} applies to. */
public final class GuardedClasses extends StaticMethodMatcherPointcut {

    private final Map<Class<?>, GuardedClass> classes = new ConcurrentHashMap<>();

    public GuardedClasses() {
        // A closed class is left to verification, which says more than a failing proxy would.
        setClassFilter(type -> of(type).isGuarded() && !of(type).isClosed());
    }

    public GuardedClass of(Class<?> type) {
        return classes.computeIfAbsent(ClassUtils.getUserClass(type), GuardedClass::new);
    }

    @Override
    public boolean matches(Method method, Class<?> targetClass) {
        return !of(targetClass).declarations(method).isEmpty();
    }
}
