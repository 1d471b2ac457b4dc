package dev.gate;

import dev.gate.internal.getter.Values;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A test of a model that can be made in memory and turned into a query. It is an immutable tree of the classes nested
 * here, which a translator can walk with {@code instanceof}.
 *
 * <p>Its logic has two values: a comparison on a null value is false, and its negation is true. One that would exceed
 * {@link #MAX_DEPTH} or {@link #MAX_SIZE} is refused with an {@link IllegalArgumentException}.
 */
public abstract sealed class Condition<T> {

    /** The deepest nesting. A chain of one connective, however long, is one level. */
    public static final int MAX_DEPTH = 64;

    /** The most comparisons in one condition. An {@code in} is one, whatever it holds. */
    public static final int MAX_SIZE = 5_000;

    private static final Traits LEAF = new Traits(null, 1, 1);
    private static final Condition<Object> ALWAYS = new Constant<>(true, LEAF);
    private static final Condition<Object> NEVER = new Constant<>(false, LEAF);

    private final Traits traits;

    private Condition(Traits traits) {
        this.traits = traits;
    }

    /** True for every model. */
    public static <T> Condition<T> always() {
        return narrow(ALWAYS);
    }

    /** True for no model. */
    public static <T> Condition<T> never() {
        return narrow(NEVER);
    }

    /**
     * Starts a comparison.
     *
     * @throws IllegalArgumentException for a lambda in place of a getter reference
     */
    public static <T, V extends @Nullable Object> Property<T, V> where(Getter<T, V> getter) {
        return Property.of(getter);
    }

    /** Whether a collection has an element that meets the condition. A null collection has none. */
    public static <T, E> Condition<T> whereAny(
            Getter<T, ? extends @Nullable Collection<? extends E>> collection, Condition<? super E> element) {
        return Any.of(Property.<T, Object>of(collection), element);
    }

    /** Whether the model meets the condition. */
    public final boolean test(T model) {
        return holds(Objects.requireNonNull(model, "model"));
    }

    /** True when both are. */
    public final <S extends T> Condition<S> and(Condition<? super S> other) {
        if (isConstant(true) || other.isConstant(true)) {
            return narrow(isConstant(true) ? other : this);
        }
        return isConstant(false) ? narrow(this) : chain(true, other);
    }

    /** True when either is. */
    public final <S extends T> Condition<S> or(Condition<? super S> other) {
        if (isConstant(true) || other.isConstant(true)) {
            return always();
        }
        if (isConstant(false) || other.isConstant(false)) {
            Condition<?> rest = isConstant(false) ? other : this;
            // Keep the Or node where returning the part itself would expose that part's otherwise(..).
            if (rest.denial() == null && !(rest instanceof And)) {
                return narrow(rest);
            }
        }
        return chain(false, other);
    }

    /** True when this is false, also on a null value. */
    public final Condition<T> negate() {
        if (this instanceof Constant<T> constant) {
            return constant.value ? never() : always();
        }
        return new Not<>(this, Traits.around(0, this));
    }

    /**
     * The same condition, which denies with this decision when it is false. An {@code and} that has none denies with
     * that of its first false part.
     *
     * @throws IllegalArgumentException if the decision allows
     */
    public final <S extends T> Condition<S> otherwise(Decision denial) {
        if (denial.allowed()) {
            throw new IllegalArgumentException("otherwise(..) takes a decision that denies.");
        }
        return narrow(with(new Traits(denial, traits.depth, traits.size)));
    }

    /** The decision given to {@link #otherwise}, which has no bearing on a query. */
    public final @Nullable Decision denial() {
        return traits.denial;
    }

    abstract boolean holds(Object model);

    abstract Condition<T> with(Traits traits);

    /** What it is made of, to compare by. */
    abstract List<?> content();

    abstract String text();

    /** Allows, or denies with the fitting {@code otherwise}, or else with the fallback. */
    Decision decide(Object model, Decision fallback) {
        return holds(model) ? Decision.allow() : Objects.requireNonNullElse(denial(), fallback);
    }

    private boolean isConstant(boolean value) {
        return this instanceof Constant<T> constant && constant.value == value;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Condition<?> that
                && getClass() == that.getClass()
                && content().equals(that.content())
                && Objects.equals(denial(), that.denial());
    }

    @Override
    public final int hashCode() {
        return Objects.hash(getClass(), content(), denial());
    }

    /** One line that reads as the rule does. */
    @Override
    public final String toString() {
        return text();
    }

    // A condition only ever reads its model, so one on a supertype serves a subtype.
    @SuppressWarnings("unchecked")
    static <S> Condition<S> narrow(Condition<?> condition) {
        return (Condition<S>) condition;
    }

    /** Keeps chains flat, so that their length costs no stack. */
    private <S> Condition<S> chain(boolean and, Condition<?> other) {
        Condition<?>[] first = partsOf(this, and);
        Condition<?>[] second = partsOf(other, and);
        Condition<?>[] all = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, all, first.length, second.length);
        return and ? new And<>(all, Traits.around(0, all)) : new Or<>(all, Traits.around(0, all));
    }

    /** The parts of a condition that is already a chain of this connective, or else the condition alone. */
    private static Condition<?>[] partsOf(Condition<?> condition, boolean and) {
        if (and && condition instanceof And<?> all && condition.denial() == null) {
            return all.parts;
        }
        return !and && condition instanceof Or<?> any ? any.parts : new Condition<?>[] {condition};
    }

    private static <T> List<Condition<T>> listOf(Condition<?>[] parts) {
        return Stream.of(parts).map(Condition::<T>narrow).toList();
    }

    private static String chainText(Condition<?>[] parts, String connective) {
        return Values.list(
                List.of(parts),
                part -> part instanceof And || part instanceof Or ? "(" + part + ")" : part.text(),
                connective);
    }

    /** What every kind of condition has. Comparisons share one, since a restriction makes a comparison in every check. */
    private record Traits(@Nullable Decision denial, int depth, int size) {

        /** For a condition that has these parts, and so many comparisons of its own. */
        static Traits around(int own, Condition<?>... parts) {
            int depth = 1;
            int size = own;
            for (Condition<?> part : parts) {
                depth = Math.max(depth, part.traits.depth + 1);
                size += part.traits.size;
            }
            if (depth > MAX_DEPTH) {
                throw new IllegalArgumentException(
                        "A condition may nest at most " + MAX_DEPTH + " levels deep. Group like connectives together.");
            }
            if (size > MAX_SIZE) {
                throw new IllegalArgumentException(
                        "A condition may hold at most " + MAX_SIZE + " comparisons. Use in(..) for many values.");
            }
            return new Traits(null, depth, size);
        }
    }

    /** How a {@link Comparison} compares. */
    public enum Operator {
        IS,
        IN,
        IS_NULL,
        LESS_THAN,
        AT_MOST,
        GREATER_THAN,
        AT_LEAST
    }

    /** {@link #always()} or {@link #never()}. */
    public static final class Constant<T> extends Condition<T> {

        private final boolean value;

        private Constant(boolean value, Traits traits) {
            super(traits);
            this.value = value;
        }

        /** True for {@code always()}. */
        public boolean value() {
            return value;
        }

        @Override
        boolean holds(Object model) {
            return value;
        }

        @Override
        Condition<T> with(Traits traits) {
            return new Constant<>(value, traits);
        }

        @Override
        List<?> content() {
            return List.of(value);
        }

        @Override
        String text() {
            return value ? "always" : "never";
        }
    }

    /** A property compared with values. */
    public static final class Comparison<T> extends Condition<T> {

        private final Property<T, ?> property;

        // The operand itself for IS, which is the usual case, and else the Operands.
        private final Object operand;

        private Comparison(Property<T, ?> property, Object operand, Traits traits) {
            super(traits);
            this.property = property;
            this.operand = operand;
        }

        static <T> Comparison<T> is(Property<T, ?> property, Object operand) {
            return new Comparison<>(property, operand, LEAF);
        }

        static <T> Comparison<T> of(Property<T, ?> property, Operator operator, List<Object> operands) {
            Set<Object> keys =
                    operator == Operator.IN ? operands.stream().map(Values::key).collect(Collectors.toSet()) : Set.of();
            return new Comparison<>(property, new Operands(operator, operands, keys), LEAF);
        }

        /** What is compared. */
        public Property<T, ?> property() {
            return property;
        }

        /** How it is compared. */
        public Operator operator() {
            return operand instanceof Operands others ? others.operator : Operator.IS;
        }

        /** None for {@code IS_NULL}, any number for {@code IN}, and otherwise one. No operand is null. */
        public List<Object> operands() {
            return operand instanceof Operands others ? others.values : List.of(operand);
        }

        @Override
        boolean holds(Object model) {
            Object value = property.read(model);
            return operand instanceof Operands others
                    ? others.areMetBy(value)
                    : value != null && Values.key(operand).equals(Values.key(value));
        }

        @Override
        Condition<T> with(Traits traits) {
            return new Comparison<>(property, operand, traits);
        }

        @Override
        List<?> content() {
            return List.of(property, operator(), operands());
        }

        @Override
        String text() {
            String values = Values.list(operands(), Values::show, ", ");
            return property
                    + switch (operator()) {
                        case IS -> " is " + values;
                        case IN -> " in [" + values + "]";
                        case IS_NULL -> " is null";
                        case LESS_THAN -> " < " + values;
                        case AT_MOST -> " <= " + values;
                        case GREATER_THAN -> " > " + values;
                        case AT_LEAST -> " >= " + values;
                    };
        }
    }

    private record Operands(Operator operator, List<Object> values, Set<Object> keys) {

        boolean areMetBy(@Nullable Object value) {
            if (value == null) {
                return operator == Operator.IS_NULL;
            }
            return switch (operator) {
                case IS_NULL -> false;
                case IS, IN -> keys.contains(Values.key(value));
                case LESS_THAN -> order(value) < 0;
                case AT_MOST -> order(value) <= 0;
                case GREATER_THAN -> order(value) > 0;
                case AT_LEAST -> order(value) >= 0;
            };
        }

        private int order(Object value) {
            return Values.compare(Values.key(value), Values.key(values.get(0)));
        }
    }

    /** A collection that has an element which meets a condition. */
    public static final class Any<T> extends Condition<T> {

        private final Property<T, ?> collection;
        private final Condition<?> element;

        private Any(Property<T, ?> collection, Condition<?> element, Traits traits) {
            super(traits);
            this.collection = collection;
            this.element = element;
        }

        static <T> Any<T> of(Property<T, ?> collection, Condition<?> element) {
            return new Any<>(collection, element, Traits.around(1, element));
        }

        /** The collection. */
        public Property<T, ?> collection() {
            return collection;
        }

        /** The condition on one of its elements. */
        public Condition<?> element() {
            return element;
        }

        @Override
        boolean holds(Object model) {
            if (collection.read(model) instanceof Collection<?> elements) {
                for (Object candidate : elements) {
                    if (candidate != null && element.holds(candidate)) {
                        return true;
                    }
                }
            }
            return false;
        }

        @Override
        Condition<T> with(Traits traits) {
            return new Any<>(collection, element, traits);
        }

        @Override
        List<?> content() {
            return List.of(collection, element);
        }

        @Override
        String text() {
            return "any of " + collection + " has (" + element + ")";
        }
    }

    /** Two or more conditions that must all be true. */
    public static final class And<T> extends Condition<T> {

        private final Condition<?>[] parts;

        private And(Condition<?>[] parts, Traits traits) {
            super(traits);
            this.parts = parts;
        }

        /** The conditions, in order. */
        public List<Condition<T>> parts() {
            return listOf(parts);
        }

        @Override
        boolean holds(Object model) {
            for (Condition<?> part : parts) {
                if (!part.holds(model)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        Decision decide(Object model, Decision fallback) {
            for (Condition<?> part : parts) {
                Decision decision = part.decide(model, fallback);
                if (decision.denied()) {
                    return Objects.requireNonNullElse(denial(), decision);
                }
            }
            return Decision.allow();
        }

        @Override
        Condition<T> with(Traits traits) {
            return new And<>(parts, traits);
        }

        @Override
        String text() {
            return chainText(parts, " and ");
        }

        @Override
        List<?> content() {
            return parts();
        }
    }

    /** Two or more conditions of which one must be true. */
    public static final class Or<T> extends Condition<T> {

        private final Condition<?>[] parts;

        private Or(Condition<?>[] parts, Traits traits) {
            super(traits);
            this.parts = parts;
        }

        /** The conditions, in order. */
        public List<Condition<T>> parts() {
            return listOf(parts);
        }

        @Override
        boolean holds(Object model) {
            for (Condition<?> part : parts) {
                if (part.holds(model)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        Condition<T> with(Traits traits) {
            return new Or<>(parts, traits);
        }

        @Override
        String text() {
            return chainText(parts, " or ");
        }

        @Override
        List<?> content() {
            return parts();
        }
    }

    /** A condition that must be false. */
    public static final class Not<T> extends Condition<T> {

        private final Condition<T> negated;

        private Not(Condition<T> negated, Traits traits) {
            super(traits);
            this.negated = negated;
        }

        /** The condition. */
        public Condition<T> negated() {
            return negated;
        }

        @Override
        boolean holds(Object model) {
            return !negated.holds(model);
        }

        @Override
        Condition<T> with(Traits traits) {
            return new Not<>(negated, traits);
        }

        @Override
        List<?> content() {
            return List.of(negated);
        }

        @Override
        String text() {
            return "not (" + negated + ")";
        }
    }
}
