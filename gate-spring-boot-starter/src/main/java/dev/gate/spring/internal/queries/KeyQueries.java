package dev.gate.spring.internal.queries;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.spring.internal.queries.Translation.Row;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.query.criteria.JpaCriteriaQuery;
import org.hibernate.query.criteria.JpaCteCriteria;

/** Builds the statements that read keys from an entity's rows. No key in their results is null. */
public final class KeyQueries {

    /** So many values fit one statement, whatever their type, beside a condition's own. */
    public static final int MOST_VALUES = 10_000;

    // H2 repeats a cycle until a bound stops it, and MariaDB gives up silently after 1,000 rounds.
    private static final int STRIDE = 32;

    private final Class<?> entity;
    private final CriteriaBuilder builder;

    public KeyQueries(Class<?> entity, CriteriaBuilder builder) {
        this.entity = entity;
        this.builder = builder;
    }

    /**
     * Selects a property's distinct values, as the first column.
     *
     * @param collections lead from the entity to the elements that have the property, if it is not the entity's own
     * @param known stands in for the values of some of the conditions' sets
     */
    public CriteriaQuery<Tuple> values(
            List<Property<?, ?>> collections,
            Property<?, ?> property,
            List<Condition<?>> conditions,
            Map<ValueSet<?>, List<Object>> known) {
        Translation translation = Translation.over(builder, known);
        CriteriaQuery<Tuple> query = builder.createTupleQuery();
        Row root = translation.rowOf(entity, query, 0);
        Row owner = root;
        for (Property<?, ?> collection : collections) {
            owner = translation.elementOf(collection, owner);
        }
        Key key = translation.key(property, owner);
        List<Predicate> where = new ArrayList<>(List.of(key.present()));
        conditions.forEach(condition -> where.add(translation.translate(condition, root, false)));
        List<Expression<?>> columns = new ArrayList<>(List.of(key.selected()));
        columns.addAll(key.distinction(builder));
        return select(query, columns).where(where.toArray(Predicate[]::new)).distinct(true);
    }

    /** How many steps of a walk {@link #links} reads. */
    public int stride(Property<?, ?> from, Property<?, ?> to) {
        Translation translation = Translation.over(builder, Map.of());
        Row row = translation.rowOf(entity, builder.createQuery(), 0);
        Column start = translation.key(from, row).column();
        boolean recursive = Key.compareAlike(start, translation.key(to, row).column())
                && start.vendor().known()
                && start.metadata().dialect().supportsRecursiveCTE();
        return recursive ? STRIDE : 1;
    }

    /** Whether the property is the entity's id, so that at most one row has each value. */
    public boolean isId(Property<?, ?> property) {
        Row row = Translation.over(builder, Map.of()).rowOf(entity, builder.createQuery(), 0);
        AttributePath path = AttributePath.toValue(property, row.type());
        return path.steps().size() == 1 && path.endPart() instanceof EntityIdentifierMapping;
    }

    /**
     * Selects {@code from} and {@code to} of the rows within a {@link #stride} of the start. A collation may add rows whose
     * text is only alike.
     */
    public CriteriaQuery<Tuple> links(Property<?, Object> from, Property<?, ?> to, List<Object> start) {
        Translation translation = Translation.over(builder, Map.of());
        Link first = new Link(translation, from, to);
        Predicate starts = translation.translate(from.in(ValueSet.of(start)), first.row, false);
        if (stride(from, to) == 1) {
            return select(first.where(starts), first.columns).distinct(true);
        }
        select(first.where(starts), first.columnsAnd(builder.literal(1)));
        Function<JpaCteCriteria<Tuple>, AbstractQuery<Tuple>> further = walk -> {
            Link next = new Link(translation, from, to);
            Root<Tuple> last = ((JpaCriteriaQuery<Tuple>) next.query).from(walk);
            Expression<Integer> steps = last.get(alias(next.columns.size()));
            next.where(builder.and(
                    builder.equal(next.from.value(), next.from.typed(last.get(alias(1)), builder)),
                    builder.lessThan(steps, builder.literal(STRIDE))));
            // H2 keeps the duplicates of one round, which would double at every fork. MySQL allows no distinct here.
            return select(next.query, next.columnsAnd(builder.sum(steps, builder.literal(1))))
                    .distinct(next.from.column().vendor() == Vendor.H2);
        };
        CriteriaQuery<Tuple> query = builder.createTupleQuery();
        JpaCriteriaQuery<Tuple> container = (JpaCriteriaQuery<Tuple>) query;
        Root<Tuple> walk = container.from(container.withRecursiveUnionDistinct("gate_walk", first.query, further));
        List<Expression<?>> columns = new ArrayList<>();
        first.columns.forEach(column -> columns.add(walk.get(alias(columns.size()))));
        return select(query, columns).distinct(true);
    }

    private CriteriaQuery<Tuple> select(CriteriaQuery<Tuple> query, List<Expression<?>> columns) {
        Selection<?>[] named = new Selection<?>[columns.size()];
        for (int i = 0; i < named.length; i++) {
            named[i] = columns.get(i).alias(alias(i));
        }
        return query.select(builder.tuple(named));
    }

    private static String alias(int column) {
        return "c" + column;
    }

    /** A select of the rows that have both keys. */
    private final class Link {

        final CriteriaQuery<Tuple> query = builder.createTupleQuery();
        final Row row;
        final Key from;
        final Key to;
        final List<Expression<?>> columns = new ArrayList<>();

        Link(Translation translation, Property<?, ?> from, Property<?, ?> to) {
            this.row = translation.rowOf(entity, query, 0);
            this.from = translation.key(from, row);
            this.to = translation.key(to, row);
            columns.addAll(List.of(this.from.selected(), this.to.selected()));
            columns.addAll(this.from.distinction(builder));
            columns.addAll(this.to.distinction(builder));
        }

        CriteriaQuery<Tuple> where(Predicate chosen) {
            return query.where(chosen, from.present(), to.present());
        }

        List<Expression<?>> columnsAnd(Expression<?> steps) {
            List<Expression<?>> all = new ArrayList<>(columns);
            all.add(steps);
            return all;
        }
    }
}
