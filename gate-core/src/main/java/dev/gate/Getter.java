package dev.gate;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A reference to a getter or a record's accessor, such as {@code Post::getTitle}, or {@code Post::title} in Kotlin. A
 * lambda will not do, since a query needs the property's name.
 */
@FunctionalInterface
public interface Getter<T, V extends @Nullable Object> extends Serializable {

    /** Reads the property. */
    V get(T model);
}
