package dev.gate.spring.internal.authorize.transport;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.ParameterNameDiscoverer;

/** The names that the compiler kept for a method's parameters. */
public final class ParameterNames {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    private ParameterNames() {}

    /** One entry for each parameter. Kotlin has no name for those that it appends, such as a continuation. */
    public static @Nullable String @Nullable [] of(Method method) {
        @Nullable String[] names = NAMES.getParameterNames(method);
        return names == null ? null : Arrays.copyOf(names, method.getParameterCount());
    }
}
