package dev.gate.spring.internal.relationships;

import static java.util.Objects.requireNonNull;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.spring.jpa.Subqueries;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;

/** Subqueries over the application's Hibernate entities. */
public final class JpaSubqueries implements Subqueries {

    private final PersistenceUnits units;

    public JpaSubqueries(ListableBeanFactory beans) {
        this.units = new PersistenceUnits(beans);
    }

    @Override
    public <E, V extends @Nullable Object> ValueSet<@NonNull V> select(
            Class<E> entity, Property<? super E, V> key, Condition<? super E> where) {
        return new Selection<>(
                units,
                requireNonNull(entity, "entity"),
                untyped(requireNonNull(key, "key")),
                requireNonNull(where, "where"));
    }

    @Override
    public <E, V extends @Nullable Object> ValueSet<@NonNull V> reachable(
            ValueSet<@NonNull V> start, Class<E> entity, Property<? super E, V> from, Property<? super E, V> to) {
        Links links = new Links(
                units,
                requireNonNull(entity, "entity"),
                untyped(requireNonNull(from, "from")),
                untyped(requireNonNull(to, "to")));
        Reachable<@NonNull V> reachable = new Reachable<>(requireNonNull(start, "start"), links);
        // Each throws for keys of two types, and runs no query.
        from.in(start);
        from.in(reachable);
        return reachable;
    }

    @SuppressWarnings("unchecked") // A property verifies the type of each operand.
    private static Property<?, Object> untyped(Property<?, ?> property) {
        return (Property<?, Object>) property;
    }
}
