package dev.gate;

import dev.gate.internal.reading.ListedValues;
import java.util.Collection;
import java.util.Set;

/**
 * Values to compare a property with, which need not be in memory: the organizations that a user belongs to, or the folders
 * below those that were shared with her. It holds no null.
 *
 * @see Property#in(ValueSet)
 */
public interface ValueSet<V> {

    /**
     * These values, which are copied. They compare as the operands of {@link Property#is} do.
     *
     * @throws IllegalArgumentException if one is null
     */
    static <V> ValueSet<V> of(Collection<? extends V> values) {
        return new ListedValues<>(values);
    }

    /** Whether it holds the value. A check asks nothing else. */
    boolean contains(V value);

    /** Reads all the values. */
    Set<V> values();
}
