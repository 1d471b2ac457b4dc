package dev.gate.spring.internal.authorize;

import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks that were made for one coming call of a method, before its arguments were complete. */
public interface EarlyChecks {

    /**
     * If this is that call, makes the checks that have not passed for these very arguments and the current login.
     *
     * @return whether it is that call, which is so only once
     */
    boolean finish(Method method, Class<?> beanClass, List<Requirement> requirements, @Nullable Object[] arguments);
}
