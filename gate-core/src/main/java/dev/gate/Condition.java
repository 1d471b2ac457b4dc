package dev.gate;

import dev.gate.internal.getter.Values;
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

    private static final Condition<Object> ALWAYS = new Constant<>(true, null);
    private static final Condition<Object> NEVER = new Constant<>(false, null);

    private final @Nullable Decision denial;
    // Short, since a restriction makes a condition in every check.
    private final short depth;
    private final short size;

    private Condition(@Nullable Decision denial, int depth, int size) {
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException(
                    "A condition may nest at most " + MAX_DEPTH + " levels deep. Group like connectives together.");
        }
        if (size > MAX_SIZE) {
            throw new IllegalArgumentException(
                    "A condition may hold at most " + MAX_SIZE + " comparisons. Use in(..) for many values.");
        }
        this.denial = denial;
        this.depth = (short) depth;
        this.size = (short) size;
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
        return new Any<>(Property.<T, Object>of(collection), element, null);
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
        return isConstant(false) ? narrow(this) : new And<>(joined(this, other, true), null, size + other.size);
    }

    /** True when either is. */
    public final <S extends T> Condition<S> or(Condition<? super S> other) {
        if (isConstant(true) || other.isConstant(true)) {
            return always();
        }
        if (isConstant(false) || other.isConstant(false)) {
            Condition<?> rest = isConstant(false) ? other : this;
            // Keep the Or node where returning the part itself would expose that part's otherwise(..).
            if (rest.denial == null && !(rest instanceof And)) {
                return narrow(rest);
            }
        }
        return new Or<>(joined(this, other, false), null, size + other.size);
    }

    /** True when this is false, also on a null value. */
    public final Condition<T> negate() {
        if (this instanceof Constant<T> constant) {
            return constant.value ? never() : always();
        }
        return new Not<>(this, null);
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
        return narrow(with(denial));
    }

    /** The decision given to {@link #otherwise}, which has no bearing on a query. */
    public final @Nullable Decision denial() {
        return denial;
    }

    abstract boolean holds(Object model);

    abstract Condition<T> with(Decision denial);

    /** What it is made of, to compare by. */
    abstract List<?> content();

    abstract String text();

    /** Allows, or denies with the fitting {@code otherwise}, or else with the fallback. */
    Decision decide(Object model, Decision fallback) {
        return holds(model) ? Decision.allow() : denial != null ? denial : fallback;
    }

    private boolean isConstant(boolean value) {
        return this instanceof Constant<T> constant && constant.value == value;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Condition<?> that
                && getClass() == that.getClass()
                && content().equals(that.content())
                && Objects.equals(denial, that.denial);
    }

    @Override
    public final int hashCode() {
        return Objects.hash(getClass(), content(), denial);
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
    private static Condition<?>[] joined(Condition<?> left, Condition<?> right, boolean and) {
        Condition<?>[] first = chainOf(left, and);
        Condition<?>[] second = chainOf(right, and);
        int middle = first == null ? 1 : first.length;
        Condition<?>[] all = new Condition<?>[middle + (second == null ? 1 : second.length)];
        place(left, first, all, 0);
        place(right, second, all, middle);
        return all;
    }

    /** The parts of a condition that is already a chain of this connective. */
    private static Condition<?> @Nullable [] chainOf(Condition<?> condition, boolean and) {
        if (and && condition instanceof And<?> all && condition.denial == null) {
            return all.parts;
        }
        return !and && condition instanceof Or<?> any ? any.parts : null;
    }

    private static void place(Condition<?> whole, Condition<?> @Nullable [] chain, Condition<?>[] all, int at) {
        if (chain == null) {
            all[at] = whole;
        } else {
            System.arraycopy(chain, 0, all, at, chain.length);
        }
    }

    private static int depthAround(Condition<?>... parts) {
        int deepest = 0;
        for (Condition<?> part : parts) {
            deepest = Math.max(deepest, part.depth);
        }
        return deepest + 1;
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

        private Constant(boolean value, @Nullable Decision denial) {
            super(denial, 1, 1);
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
        Condition<T> with(Decision denial) {
            return new Constant<>(value, denial);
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
        private final Operator operator;
        // The one operand itself, or else an OperandList.
        private final Object operand;

        Comparison(Property<T, ?> property, Operator operator, Object operand, @Nullable Decision denial) {
            super(denial, 1, 1);
            this.property = property;
            this.operator = operator;
            this.operand = operand;
        }

        static <T> Comparison<T> ofList(Property<T, ?> property, Operator operator, List<Object> operands) {
            Set<Object> keys = operands.stream().map(Values::key).collect(Collectors.toSet());
            return new Comparison<>(property, operator, new OperandList(List.copyOf(operands), keys), null);
        }

        /** What is compared. */
        public Property<T, ?> property() {
            return property;
        }

        /** How it is compared. */
        public Operator operator() {
            return operator;
        }

        /** None for {@code IS_NULL}, any number for {@code IN}, and otherwise one. No operand is null. */
        public List<Object> operands() {
            return operand instanceof OperandList list ? list.values() : List.of(operand);
        }

        @Override
        boolean holds(Object model) {
            Object value = property.read(model);
            if (value == null) {
                return operator == Operator.IS_NULL;
            }
            return switch (operator) {
                case IS_NULL -> false;
                case IS -> Values.key(operand).equals(Values.key(value));
                case IN -> ((OperandList) operand).keys().contains(Values.key(value));
                case LESS_THAN -> order(value) < 0;
                case AT_MOST -> order(value) <= 0;
                case GREATER_THAN -> order(value) > 0;
                case AT_LEAST -> order(value) >= 0;
            };
        }

        private int order(Object value) {
            return Values.compare(Values.key(value), Values.key(operand));
        }

        @Override
        Condition<T> with(Decision denial) {
            return new Comparison<>(property, operator, operand, denial);
        }

        @Override
        List<?> content() {
            return List.of(property, operator, operands());
        }

        @Override
        String text() {
            String values = Values.list(operands(), Values::show, ", ");
            return property
                    + switch (operator) {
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

    private record OperandList(List<Object> values, Set<Object> keys) {}

    /** A collection that has an element which meets a condition. */
    public static final class Any<T> extends Condition<T> {

        private final Property<T, ?> collection;
        private final Condition<?> element;

        Any(Property<T, ?> collection, Condition<?> element, @Nullable Decision denial) {
            super(denial, depthAround(element), element.size + 1);
            this.collection = collection;
            this.element = element;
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
        Condition<T> with(Decision denial) {
            return new Any<>(collection, element, denial);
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

        private And(Condition<?>[] parts, @Nullable Decision denial, int size) {
            super(denial, depthAround(parts), size);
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
        Condition<T> with(Decision denial) {
            return new And<>(parts, denial, super.size);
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

        private Or(Condition<?>[] parts, @Nullable Decision denial, int size) {
            super(denial, depthAround(parts), size);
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
        Condition<T> with(Decision denial) {
            return new Or<>(parts, denial, super.size);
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

        private Not(Condition<T> negated, @Nullable Decision denial) {
            super(denial, depthAround(negated), negated.size);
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
        Condition<T> with(Decision denial) {
            return new Not<>(negated, denial);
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
