package dev.gate.spring.internal.authorize.transport;

import java.lang.reflect.Method;
import java.util.Optional;

/** Knows which handler parameters an argument resolver other than Spring's fills. */
@FunctionalInterface
public interface CustomResolvers {

    Optional<Resolver> of(Method handler, Class<?> controller, int parameter);

    /**
     * The resolver that fills a parameter.
     *
     * @param doubtful whether the application's authors may not know that it builds an object from the request
     */
    record Resolver(Class<?> type, boolean doubtful) {}
}
