package dev.gate.spring.internal.relationships;

import dev.gate.ValueSet;
import dev.gate.internal.batch.OpenChecks;
import dev.gate.internal.reading.StoredValues;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.queries.KeyQueries;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A set of keys in an entity's table. It keeps nothing, so it may be made once and asked for ever. */
interface EntityKeys<V> extends StoredValues<V> {

    @Override
    default boolean contains(@Nullable V value) {
        return value != null
                && !OpenChecks.ofThread().answers().among(this, List.of(value)).isEmpty();
    }

    @Override
    @SuppressWarnings("unchecked") // They are the values of a getter of V.
    default Set<V> values() {
        return (Set<V>) ValueSet.of(all()).values();
    }

    /** The values that a key of this type could equal, in as few parts as statements can hold. */
    static List<List<Object>> inStatements(List<Object> values, Class<?> type) {
        return ModelLoader.inBatches(values.stream().filter(type::isInstance).toList(), KeyQueries.MOST_VALUES);
    }
}
