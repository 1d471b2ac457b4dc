package dev.gate.spring.internal.method;

import org.jspecify.annotations.Nullable;

/** Where a check gets the model that {@code id} names. */
@FunctionalInterface
public interface ModelSource {

    /** Throws the denial for a missing model if there is none. */
    Object load(Class<?> model, @Nullable Object id);

    /** A URI variable of the request that is being handled. */
    default @Nullable String variable(String name) {
        return null;
    }
}
