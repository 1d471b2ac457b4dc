package dev.gate.spring.internal.queries;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.spring.jpa.Subqueries;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.util.ReflectionUtils;

/** The right answers, worked out from all rows with no SQL of Gate's. */
final class SubqueriesInMemory implements Subqueries {

    private final EntityManager loaded;
    private final Map<Class<?>, List<?>> tables = new HashMap<>();

    SubqueriesInMemory(EntityManager loaded) {
        this.loaded = loaded;
    }

    @Override
    public <E, V> ValueSet<V> select(Class<E> entity, Property<? super E, V> key, Condition<? super E> where) {
        return ValueSet.of(rows(entity).stream()
                .filter(where::test)
                .map(row -> read(key, row))
                .filter(Objects::nonNull)
                .toList());
    }

    @Override
    public <E, V> ValueSet<V> reachable(
            ValueSet<V> start, Class<E> entity, Property<? super E, V> from, Property<? super E, V> to) {
        List<V> more = new ArrayList<>(start.values());
        more.addAll(select(entity, to, from.in(start)).values());
        return ValueSet.of(more).equals(start) ? start : reachable(ValueSet.of(more), entity, from, to);
    }

    @SuppressWarnings("unchecked")
    private <E> List<E> rows(Class<E> entity) {
        return (List<E>) tables.computeIfAbsent(
                entity,
                type -> loaded.createQuery("from " + type.getSimpleName(), type).getResultList());
    }

    @SuppressWarnings("unchecked")
    private static <V> V read(Property<?, V> key, Object row) {
        Object value = row;
        for (Method getter : key.getters()) {
            ReflectionUtils.makeAccessible(getter);
            value = value == null ? null : ReflectionUtils.invokeMethod(getter, value);
        }
        return (V) value;
    }
}
