package dev.gate.spring.jpa;

import dev.gate.Condition;
import dev.gate.Getter;
import dev.gate.Property;
import dev.gate.ValueSet;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * Makes sets of keys from the application's own tables, for a condition to compare with. Inject it into a policy.
 *
 * <pre>{@code
 * ValueSet<Long> orgs = subqueries.select(Membership.class, Membership::getOrgId,
 *         Condition.where(Membership::getUserId).is(user.getId()));
 * return Condition.where(Project::getOrgId).in(orgs);
 * }</pre>
 *
 * <p>Making a set runs no query, and two with equal arguments are equal. Keys compare as the operands of
 * {@link Property#is} do, and one that a query would refuse is refused when the set is used.
 *
 * <p>A row that was saved or deleted earlier in the transaction counts. The unsaved changes of a model that is being
 * checked do not, so no row authorizes itself.
 */
public interface Subqueries {

    /** The keys of the entity's rows that meet the condition. A null key is left out. */
    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file that a property may be null.
    default <E, V> ValueSet<V> select(Class<E> entity, Getter<E, @Nullable V> key, Condition<? super E> where) {
        return select(entity, Condition.where(key), where);
    }

    /** The same for a key behind a relation. */
    <E, V extends @Nullable Object> ValueSet<@NonNull V> select(
            Class<E> entity, Property<? super E, V> key, Condition<? super E> where);

    /**
     * The start, and every {@code to} of a row whose {@code from} is in the result. From {@code parentId} to {@code id} it
     * gives subfolders, and the other way ancestors. A cycle in the data ends the walk.
     *
     * <p>Reading a walk of more than 1,000 steps, or over more than 500,000 rows, throws an
     * {@link IllegalStateException}. A list on PostgreSQL may walk in its own statement, and then has no such limit.
     */
    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file that a property may be null.
    default <E, V> ValueSet<V> reachable(
            ValueSet<V> start, Class<E> entity, Getter<E, @Nullable V> from, Getter<E, @Nullable V> to) {
        return reachable(start, entity, Condition.where(from), Condition.where(to));
    }

    /** The same for keys behind relations. */
    <E, V extends @Nullable Object> ValueSet<@NonNull V> reachable(
            ValueSet<@NonNull V> start, Class<E> entity, Property<? super E, V> from, Property<? super E, V> to);
}
