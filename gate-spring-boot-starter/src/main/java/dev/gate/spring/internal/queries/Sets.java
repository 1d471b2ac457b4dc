package dev.gate.spring.internal.queries;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.internal.reading.StoredValues;
import dev.gate.spring.internal.queries.Translation.Row;
import dev.gate.spring.internal.queries.Translation.Test;
import dev.gate.spring.internal.unsupported.HibernateMetadata;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.criteria.JpaCteCriteria;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** The value sets of one translation. Each is a part of the statement if it can be, and is otherwise read first. */
final class Sets {

    /** Up to so many values are sent as parameters. */
    private static final int FEW = 1_000;

    private final Translation translation;
    private final CriteriaBuilder builder;
    private final HibernateMetadata metadata;
    private final Map<ValueSet<?>, List<Object>> read;
    private final @Nullable CriteriaQuery<?> list;
    private final Map<ValueSet<?>, JpaCteCriteria<Tuple>> walks = new HashMap<>();
    private final List<AttributePath> selectedKeys = new ArrayList<>();

    /**
     * @param known stands in for the values of some sets
     * @param list the application's select, which may hold a walk; null for any other statement
     */
    Sets(
            Translation translation,
            CriteriaBuilder builder,
            HibernateMetadata metadata,
            Map<ValueSet<?>, List<Object>> known,
            @Nullable CriteriaQuery<?> list) {
        this.translation = translation;
        this.builder = builder;
        this.metadata = metadata;
        this.read = new HashMap<>(known);
        this.list = list;
    }

    List<AttributePath> selectedKeys() {
        return selectedKeys;
    }

    /** Null if the set's {@link #valuesOf values} must be sent as parameters. */
    @Nullable
    Test testOf(Condition.Comparison<?> comparison, ValueSet<?> set, Column column) {
        if (!(set instanceof StoredValues<?>)) {
            read.computeIfAbsent(set, key -> comparison.operands());
        }
        if (set instanceof KeySelection selection && !read.containsKey(set) && fits(selection, column)) {
            // The subquery gives no null, and PostgreSQL's exact form of null is the empty text.
            return (value, row) -> builder.and(
                    Key.exact(column, value, builder).in(subquery(selection, row)), builder.isNotNull(value));
        }
        PostgresArrays arrays = PostgresArrays.of(column, builder);
        if (arrays != null && (isWalked(set, column) || valuesOf(set).size() > FEW)) {
            return (value, row) -> arrays.holds(array(set, column, arrays, row), value);
        }
        List<Object> values = column.held(valuesOf(set));
        if (!areManyNumbers(values, column)) {
            return null;
        }
        String numbers = values.stream().map(Object::toString).collect(Collectors.joining(","));
        return (value, row) -> builder.isTrue(
                ((HibernateCriteriaBuilder) builder).sql("(? in (" + numbers + "))", Boolean.class, value));
    }

    /** A stored set is read anew for each query: a comparison would keep its values, and may itself be kept. */
    List<Object> valuesOf(ValueSet<?> set) {
        return read.computeIfAbsent(
                set, key -> key instanceof StoredValues<?> stored ? stored.all() : List.copyOf(key.values()));
    }

    // Whole numbers need no quotes, so they can stand in the statement's text.
    private static boolean areManyNumbers(List<Object> values, Column column) {
        return values.size() > FEW
                && !column.converted()
                && column.vendor().known()
                && SqlTypes.isIntegral(column.mapping().getJdbcType().getDdlTypeCode())
                && values.stream().allMatch(value -> value instanceof Long || value instanceof Integer);
    }

    private Expression<?> array(ValueSet<?> set, Column column, PostgresArrays arrays, Row outer) {
        if (set instanceof KeySelection selection && fits(selection, column)) {
            return arrays.selecting(subquery(selection, outer));
        }
        if (set instanceof KeyWalk walk && isWalked(set, column)) {
            JpaCteCriteria<Tuple> result = walks.get(set);
            if (result == null) {
                CriteriaQuery<Tuple> query = builder.createTupleQuery();
                Expression<?> keys = walking(walk, column, arrays, new Row(query, outer.from(), outer.type(), 0));
                result = arrays.attach(keys, query, Objects.requireNonNull(list));
                walks.put(set, result);
            }
            return arrays.attached(result, outer.query());
        }
        return arrays.listing(column.held(valuesOf(set)));
    }

    private Expression<?> walking(KeyWalk walk, Column column, PostgresArrays arrays, Row outer) {
        Subquery<Object> step = subquery(column, outer);
        Row row = translation.rowBelow(outer, walk.entity(), step, pathOf(walk.from(), walk.entity()));
        Key from = translation.key(walk.from(), row);
        Key to = translation.key(walk.to(), row);
        select(step, to)
                .where(from.present(), to.present(), builder.equal(from.value(), arrays.reached(column.type())));
        return arrays.walking(array(walk.start(), column, arrays, outer), step);
    }

    private boolean fits(KeySelection selection, Column column) {
        return selection.isIn(metadata) && isAlike(selection.key(), selection.entity(), column);
    }

    private boolean isWalked(ValueSet<?> set, Column column) {
        return list != null
                && set instanceof KeyWalk walk
                && walk.isIn(metadata)
                && isAlike(walk.from(), walk.entity(), column)
                && isAlike(walk.to(), walk.entity(), column);
    }

    private boolean isAlike(Property<?, ?> key, Class<?> entity, Column column) {
        return Key.compareAlike(column, translation.columnOf(pathOf(key, entity)));
    }

    private AttributePath pathOf(Property<?, ?> key, Class<?> entity) {
        return AttributePath.toValue(key, metadata.mappings().getEntityDescriptor(entity));
    }

    private Subquery<Object> subquery(KeySelection selection, Row outer) {
        AttributePath path = pathOf(selection.key(), selection.entity());
        selectedKeys.add(path);
        Subquery<Object> subquery = subquery(translation.columnOf(path), outer);
        Row row = translation.rowBelow(outer, selection.entity(), subquery, path);
        Key key = translation.key(selection.key(), row);
        return select(subquery, key).where(key.present(), translation.translate(selection.where(), row, false));
    }

    @SuppressWarnings("unchecked")
    private static Subquery<Object> subquery(Column column, Row outer) {
        Class<?> type = column.kind() == Column.Kind.TEXT ? String.class : column.type();
        return outer.query().subquery((Class<Object>) type);
    }

    @SuppressWarnings("unchecked")
    private Subquery<Object> select(Subquery<Object> subquery, Key key) {
        return subquery.select((Expression<Object>) key.comparable(builder));
    }
}
