package dev.gate.spring.internal.queries;

import dev.gate.Condition;
import dev.gate.Condition.Operator;
import dev.gate.internal.getter.Values;
import dev.gate.internal.kotlin.ValueClass;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.List;
import java.util.stream.Stream;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/**
 * A comparison, restated so that on a value that is not null the database answers as Java does. With no values, no row
 * matches.
 */
record Match(
        Column column,
        Operator operator,
        List<?> values,
        @Nullable String exactText,
        List<ClockChange> clockChanges) {

    private static Match of(Column column, Operator operator, List<?> values, @Nullable String exactText) {
        List<ClockChange> changes = values.stream()
                .filter(value ->
                        SqlTypes.hasDatePart(column.mapping().getJdbcType().getDdlTypeCode()))
                .flatMap(value -> ClockChange.around(column.stored(value), column).stream())
                .distinct()
                .toList();
        return new Match(column, operator, values, exactText, changes);
    }

    static Match among(List<?> values, Column column) {
        return oneOf(column.held(values), column);
    }

    static Match of(Condition.Comparison<?> comparison, Column column) {
        List<Object> operands = column.held(comparison.operands());
        Operator operator = comparison.operator();
        if (operator == Operator.IS || operator == Operator.IN) {
            return oneOf(operands, column);
        }
        if (ValueClass.of(column.property().type()) != null) {
            throw column.refusal("a value class need not have the order of its content. Use is or in.");
        }
        Object bound = operands.get(0);
        // Java orders these by declaration, however they are stored.
        if (bound instanceof Enum<?> constant) {
            return oneOf(within(constant.getDeclaringClass().getEnumConstants(), operator, bound), column);
        }
        if (bound instanceof Boolean) {
            return oneOf(within(new Boolean[] {false, true}, operator, bound), column);
        }
        requireOrder(column);
        Object floor = Operands.floor(bound, column);
        if (!Operands.storable(bound, column)) {
            // No row lies between the floor and the bound, nor on the bound.
            boolean below = operator == Operator.LESS_THAN || operator == Operator.AT_MOST;
            operator = below ? Operator.AT_MOST : Operator.GREATER_THAN;
        }
        return of(column, operator, List.of(floor), null);
    }

    private static Match oneOf(List<?> operands, Column column) {
        String exactText = column.kind() == Column.Kind.TEXT ? column.exactText() : null;
        List<?> storable = operands.stream()
                .distinct()
                .filter(operand -> Operands.storable(column.stored(operand), column))
                .map(operand -> column.converted() ? operand : Operands.floor(operand, column))
                .toList();
        return of(column, Operator.IN, storable, exactText);
    }

    private static List<?> within(Object[] all, Operator operator, Object bound) {
        return Stream.of(all)
                .filter(value -> {
                    int order = Values.compare(value, bound);
                    return order == 0
                            ? operator == Operator.AT_MOST || operator == Operator.AT_LEAST
                            : (order < 0) == (operator == Operator.LESS_THAN || operator == Operator.AT_MOST);
                })
                .toList();
    }

    private static void requireOrder(Column column) {
        if (column.converted()) {
            throw column.refusal("its converter need not keep the order of its values. Use is or in.");
        }
        Column.Kind kind = column.kind();
        if (kind == Column.Kind.TEXT) {
            throw column.refusal("a database orders text by its collation, and Java by UTF-16 code. Use is or in.");
        }
        if (kind == Column.Kind.DISTINCT) {
            throw column.refusal("databases and Java each order a "
                    + column.property().type().getSimpleName() + " in their own way. Use is or in.");
        }
        if (column.carrier() == SqlTypes.TIME && column.shiftsLocalTimes()) {
            throw column.refusal("it is stored in hibernate.jdbc.time_zone, where the day begins at another time than "
                    + "in the JVM's zone. Use is or in, or run the JVM in that zone.");
        }
    }

    /** How many parameters {@link #on} binds. */
    int parameters() {
        int size = values.size();
        int padded = column.metadata().padsLists() && size > 1 ? Integer.highestOneBit(size - 1) * 2 : size;
        return padded * (exactText == null ? 1 : 2) + clockChanges.size() * ClockChange.PARAMETERS;
    }

    Predicate on(Expression<?> stored, CriteriaBuilder builder) {
        if (clockChanges.isEmpty()) {
            return onLoaded(stored, builder);
        }
        CriteriaBuilder.Case<Object> loaded = builder.selectCase();
        clockChanges.forEach(change -> loaded.when(change.moves(stored, builder), change.moved(stored, builder)));
        return onLoaded(loaded.otherwise(stored), builder);
    }

    @SuppressWarnings("unchecked") // Only a comparable value gets an order.
    private Predicate onLoaded(Expression<?> path, CriteriaBuilder builder) {
        if (operator != Operator.IN) {
            Expression<Comparable<Object>> ordered = (Expression<Comparable<Object>>) path;
            Comparable<Object> bound = (Comparable<Object>) values.get(0);
            return switch (operator) {
                case LESS_THAN -> builder.lessThan(ordered, bound);
                case AT_MOST -> builder.lessThanOrEqualTo(ordered, bound);
                case GREATER_THAN -> builder.greaterThan(ordered, bound);
                case AT_LEAST -> builder.greaterThanOrEqualTo(ordered, bound);
                default -> throw new IllegalStateException(operator + " is no order.");
            };
        }
        if (values.size() == 1 && values.get(0) instanceof Boolean flag && column.holdsFlagsAsTheyAre()) {
            // Written out, so that a prepared plan can use a partial index.
            return builder.equal(path, builder.literal(flag));
        }
        Predicate plain = among(path, values, builder);
        if (exactText == null) {
            return plain;
        }
        // The plain comparison finds the candidates by index, and the exact one sifts them.
        List<String> forms = values.stream()
                .map(value -> column.vendor().exactForm(column.stored(value).toString()))
                .toList();
        Predicate exact =
                among(((HibernateCriteriaBuilder) builder).sql(exactText, String.class, path), forms, builder);
        // PostgreSQL guesses that "=" on an expression keeps 1 row in 200, and would sort a whole tenant for one page.
        // Of "<>" it guesses that nearly all rows pass, as they do.
        Expression<Integer> flag =
                builder.<Integer>selectCase().when(exact, builder.literal(1)).otherwise(builder.literal(0));
        return builder.and(plain, builder.notEqual(flag, builder.literal(0)));
    }

    private static Predicate among(Expression<?> expression, List<?> values, CriteriaBuilder builder) {
        return values.size() == 1 ? builder.equal(expression, values.get(0)) : expression.in(values);
    }
}
