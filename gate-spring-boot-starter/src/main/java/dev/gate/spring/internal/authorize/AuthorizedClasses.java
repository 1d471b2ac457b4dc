package dev.gate.spring.internal.authorize;

import dev.gate.spring.Authorize;
import dev.gate.spring.internal.startup.BeanType;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.util.ClassUtils;

/** Reads each class once. As a pointcut, it matches the methods that {@link Authorize} applies to. */
public final class AuthorizedClasses extends StaticMethodMatcherPointcut {

    private final Map<Class<?>, AuthorizedClass> classes = new ConcurrentHashMap<>();

    public AuthorizedClasses() {
        // A closed class is left to verification, which says more than a failing proxy would.
        setClassFilter(type -> of(type).isGuarded() && !of(type).isClosed());
    }

    public AuthorizedClass of(Class<?> type) {
        return classes.computeIfAbsent(ClassUtils.getUserClass(type), AuthorizedClass::new);
    }

    /** The class that the advisor sees: the target's, or a proxy's own where it has interfaces that the target lacks. */
    public AuthorizedClass of(BeanType bean) {
        int layer = bean.layers().size() - 1;
        while (layer > 0 && !of(bean.layers().get(layer)).isGuarded()) {
            layer--;
        }
        return of(bean.layers().get(layer));
    }

    @Override
    public boolean matches(Method method, Class<?> targetClass) {
        return !of(targetClass).declarations(method).isEmpty();
    }
}
