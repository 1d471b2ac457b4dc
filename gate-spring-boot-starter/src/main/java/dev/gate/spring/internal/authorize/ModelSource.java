package dev.gate.spring.internal.authorize;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a check gets the model that {@code id} names. */
@FunctionalInterface
public interface ModelSource {

    /** One model for each key, in order. Throws the denial for a missing model if one has none. */
    List<Object> load(Class<?> model, List<@Nullable Object> keys);

    /** The ids that a URI variable of the current request holds, read as the handler reads it. */
    default List<@Nullable Object> idsIn(String variable, Class<?> model) {
        return List.of();
    }
}
