package dev.gate.spring.internal.authorize;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** The checks that were made for one coming call of a method, before its arguments were complete. */
public interface EarlyChecks {

    /** Where those checks got their models, so that the others get the same instances. */
    ModelSource models();

    /** Whether this is that call. It says yes once. */
    boolean claim(Method method, Class<?> beanClass);

    /** Whether the check has passed, for these very arguments and the login that is current now. */
    boolean passed(Requirement requirement, @Nullable Object[] arguments);
}
