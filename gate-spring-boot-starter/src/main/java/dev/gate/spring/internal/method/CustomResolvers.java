package dev.gate.spring.internal.method;

import java.lang.reflect.Method;

/** Knows which handler parameters one of the application's own argument resolvers fills. */
@FunctionalInterface
public interface CustomResolvers {

    boolean fill(Method handler, Class<?> controller, int parameter);
}
