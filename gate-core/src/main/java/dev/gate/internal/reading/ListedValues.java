package dev.gate.internal.reading;

import dev.gate.ValueSet;
import dev.gate.internal.getter.Values;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@link ValueSet#of}. */
public final class ListedValues<V> implements ValueSet<V> {

    private final Map<Object, V> byKey = new LinkedHashMap<>();

    public ListedValues(Collection<? extends V> values) {
        if (values == null) {
            throw new IllegalArgumentException("ValueSet.of(..) takes no null collection. Pass an empty one.");
        }
        for (V value : values) {
            if (value == null) {
                throw new IllegalArgumentException("A ValueSet holds no null. Leave it out, and use isNull().");
            }
            byKey.putIfAbsent(Values.key(value), value);
        }
    }

    @Override
    public boolean contains(@Nullable V value) {
        return value != null && byKey.containsKey(Values.key(value));
    }

    @Override
    public Set<V> values() {
        return Collections.unmodifiableSet(new LinkedHashSet<>(byKey.values()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ListedValues<?> that && byKey.keySet().equals(that.byKey.keySet());
    }

    @Override
    public int hashCode() {
        return byKey.keySet().hashCode();
    }

    @Override
    public String toString() {
        return "[" + Values.list(List.copyOf(byKey.values()), Values::show, ", ") + "]";
    }
}
