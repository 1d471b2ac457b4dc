package dev.gate;

import dev.gate.internal.arguments.Proxies;
import dev.gate.internal.batch.OpenChecks;
import dev.gate.internal.getter.Values;
import dev.gate.internal.reading.LazyRelations;
import dev.gate.internal.reading.Members;
import dev.gate.internal.reading.Peers;
import dev.gate.internal.reading.Reach;
import dev.gate.internal.reading.StoredValues;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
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

    private static final Traits LEAF = new Traits(null, 1, 1, Reach.MODEL, null);
    private static final Traits FAR_LEAF = new Traits(null, 1, 1, Reach.RELATIONS, null);
    private static final Traits STORED_LEAF = new Traits(null, 1, 1, Reach.DATABASE, null);
    private static final Condition<Object> ALWAYS = new Constant<>(true, null, LEAF);
    private static final Condition<Object> NEVER = new Constant<>(false, null, LEAF);

    @SuppressWarnings("UnusedVariable") // HotSpot inlines no method whose signature names a class that is not loaded.
    private static final Class<?> LOADED = Peers.class;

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

    /** Whether the model meets the condition. A gate's scope loads what a detached model lacks, as a check does. */
    public final boolean test(T model) {
        return judge(Objects.requireNonNull(model, "model"), Decision.deny(), traits.proxies)
                .allowed();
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
            if (rest.denial() == null
                    && !(rest instanceof And)
                    && !(rest instanceof Constant<?> c && c.reason != null)) {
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
        return narrow(with(new Traits(denial, traits.depth, traits.size, traits.reach, traits.proxies)));
    }

    /** The decision given to {@link #otherwise}, which has no bearing on a query. */
    public final @Nullable Decision denial() {
        return traits.denial;
    }

    abstract boolean holds(Object model, @Nullable Peers peers);

    abstract Condition<T> with(Traits traits);

    /** The same tree about the value of a property. It need not be false where that is null. */
    abstract <S> Condition<S> behind(Property<S, ?> start);

    /** Whether it holds when every property that it reads is null. */
    abstract boolean holdsForNulls();

    /** What it is made of, to compare by. */
    abstract List<?> content();

    abstract String text();

    /** Allows, or denies with the fitting {@code otherwise}, or else with the fallback. */
    Decision decide(Object model, Decision fallback, @Nullable Peers peers) {
        return holds(model, peers) ? Decision.allow() : Objects.requireNonNullElse(denial(), fallback);
    }

    /** Decides by calling the getters, and goes the longer way only for a batch, a query, or a getter that cannot load. */
    final Decision judge(Object model, Decision fallback, @Nullable Proxies ofGate) {
        RuntimeException failure = null;
        if (traits.reach == Reach.MODEL
                || (traits.reach == Reach.RELATIONS && !OpenChecks.ofThread().isInBatch())) {
            try {
                return decide(model, fallback, null);
            } catch (RuntimeException thrown) {
                failure = thrown;
            }
        }
        OpenChecks open = OpenChecks.ofThread();
        Proxies proxies = ofGate != null ? ofGate : open.proxies();
        LazyRelations lazy = proxies.lazy();
        if (failure != null && (lazy == null || !lazy.isFailureToLoad(failure))) {
            throw failure;
        }
        return open.amongPeers(model, proxies, peers -> decide(model, fallback, peers));
    }

    /** {@link Property#meets}. The test for null comes last, so that it takes no denial from the parts before it. */
    final <S> Condition<S> at(Property<S, ?> relation) {
        Condition<S> longer = lengthened(relation);
        if (!holdsForNulls()) {
            return longer;
        }
        Condition<S> present = relation.isNull().negate();
        Decision denial = denial();
        return longer.and(denial == null ? present : present.<S>otherwise(denial));
    }

    final <S> Condition<S> lengthened(Property<S, ?> start) {
        Condition<S> longer = behind(start).readWith(traits.proxies);
        Decision denial = denial();
        return denial == null ? longer : longer.otherwise(denial);
    }

    /** The same condition, which denies with this decision wherever no {@code otherwise} of its own does. */
    Condition<T> orElse(Decision denial) {
        return denial() != null ? this : otherwise(denial);
    }

    /** {@code never()}, with the denials of a condition that is always false. */
    static <T> Condition<T> neverBecause(Condition<?> reason) {
        return reason instanceof Constant && reason.denial() == null
                ? narrow(reason)
                : new Constant<>(false, reason, new Traits(null, 1, 1, reason.traits.reach, null));
    }

    /** The same condition, whose {@link #test} can load relations as this gate does. */
    final Condition<T> readWith(@Nullable Proxies proxies) {
        return proxies == null || proxies.lazy() == null || proxies == traits.proxies || isConstant(true)
                ? this
                : with(new Traits(denial(), traits.depth, traits.size, traits.reach, proxies));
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
        Condition<S> chain = and ? new And<>(all, Traits.around(0, all)) : new Or<>(all, Traits.around(0, all));
        return chain.readWith(traits.proxies != null ? traits.proxies : other.traits.proxies);
    }

    private static Condition<?>[] map(Condition<?>[] parts, UnaryOperator<Condition<?>> change) {
        return Stream.of(parts).map(change).toArray(Condition<?>[]::new);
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

    /**
     * What every kind of condition has. Comparisons share theirs, since a restriction makes one in every check.
     *
     * @param proxies those of the gate whose scope it is, or is made of
     */
    private record Traits(
            @Nullable Decision denial,
            int depth,
            int size,
            Reach reach,
            @Nullable Proxies proxies) {

        /** For a condition that has these parts, and so many collections of its own. */
        static Traits around(int own, Condition<?>... parts) {
            int depth = 1;
            int size = own;
            Reach reach = own == 0 ? Reach.MODEL : Reach.RELATIONS;
            Proxies proxies = null;
            for (Condition<?> part : parts) {
                depth = Math.max(depth, part.traits.depth + 1);
                size += part.traits.size;
                reach = reach.or(part.traits.reach);
                proxies = proxies != null ? proxies : part.traits.proxies;
            }
            if (depth > MAX_DEPTH) {
                throw new IllegalArgumentException(
                        "A condition may nest at most " + MAX_DEPTH + " levels deep. Group like connectives together.");
            }
            if (size > MAX_SIZE) {
                throw new IllegalArgumentException(
                        "A condition may hold at most " + MAX_SIZE + " comparisons. Use in(..) for many values.");
            }
            return new Traits(null, depth, size, reach, proxies);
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

        // An empty scope equals never(), yet must deny another tenant's row as its restriction does.
        private final @Nullable Condition<?> reason;

        private Constant(boolean value, @Nullable Condition<?> reason, Traits traits) {
            super(traits);
            this.value = value;
            this.reason = reason;
        }

        /** True for {@code always()}. */
        public boolean value() {
            return value;
        }

        @Override
        boolean holds(Object model, @Nullable Peers peers) {
            return value;
        }

        @Override
        Condition<T> with(Traits traits) {
            return new Constant<>(value, reason, traits);
        }

        @Override
        Decision decide(Object model, Decision fallback, @Nullable Peers peers) {
            return reason != null && denial() == null
                    ? reason.decide(model, fallback, peers)
                    : super.decide(model, fallback, peers);
        }

        @Override
        Condition<T> orElse(Decision denial) {
            return reason != null && denial() == null ? neverBecause(reason.orElse(denial)) : super.orElse(denial);
        }

        @Override
        <S> Condition<S> behind(Property<S, ?> start) {
            return reason != null ? neverBecause(reason.lengthened(start)) : value ? always() : never();
        }

        @Override
        boolean holdsForNulls() {
            return value;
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

        // The operand itself for IS, which is the usual case, and else the Operands or the Members.
        private final Object operand;

        private Comparison(Property<T, ?> property, Object operand, Traits traits) {
            super(traits);
            this.property = property;
            this.operand = operand;
        }

        static <T> Comparison<T> is(Property<T, ?> property, Object operand) {
            return new Comparison<>(property, operand, traitsOf(property, operand));
        }

        static <T> Comparison<T> in(Property<T, ?> property, ValueSet<?> set) {
            return is(property, new Members(set));
        }

        private static Traits traitsOf(Property<?, ?> property, Object operand) {
            if (operand instanceof Members members && members.set() instanceof StoredValues) {
                return STORED_LEAF;
            }
            return property.isOfModel() ? LEAF : FAR_LEAF;
        }

        static <T> Comparison<T> of(Property<T, ?> property, Operator operator, List<Object> operands) {
            Set<Object> keys =
                    operator == Operator.IN ? operands.stream().map(Values::key).collect(Collectors.toSet()) : Set.of();
            return is(property, new Operands(operator, operands, keys));
        }

        /** What is compared. */
        public Property<T, ?> property() {
            return property;
        }

        /** How it is compared. */
        public Operator operator() {
            return operand instanceof Operands others
                    ? others.operator
                    : operand instanceof Members ? Operator.IN : Operator.IS;
        }

        /** The set, if it was made by {@link Property#in(ValueSet)}. */
        public @Nullable ValueSet<?> valueSet() {
            return operand instanceof Members members ? members.set() : null;
        }

        /**
         * None for {@code IS_NULL}, any number for {@code IN}, and otherwise one. No operand is null. The values of a
         * {@link #valueSet} are read at the first call, and kept.
         */
        public List<Object> operands() {
            if (operand instanceof Members members) {
                return members.values(property::operand);
            }
            return operand instanceof Operands others ? others.values : List.of(operand);
        }

        @Override
        boolean holds(Object model, @Nullable Peers peers) {
            Object value = property.read(model, peers);
            if (operand instanceof Members members) {
                return value != null && isIn(members.set(), value, peers);
            }
            return operand instanceof Operands others
                    ? others.areMetBy(value)
                    : value != null && Values.key(operand).equals(Values.key(value));
        }

        @SuppressWarnings("unchecked") // The signature of in(..) has seen to the type.
        private boolean isIn(ValueSet<?> set, Object value, @Nullable Peers peers) {
            return (peers != null && set instanceof StoredValues<?> stored)
                    ? peers.contains(stored, value, peer -> property.read(peer, peers))
                    : ((ValueSet<Object>) set).contains(value);
        }

        @Override
        Condition<T> with(Traits traits) {
            return new Comparison<>(property, operand, traits);
        }

        @Override
        <S> Condition<S> behind(Property<S, ?> start) {
            return is(property.behind(start), operand);
        }

        @Override
        boolean holdsForNulls() {
            return operator() == Operator.IS_NULL;
        }

        @Override
        List<?> content() {
            return List.of(property, operator(), operand instanceof Members members ? members.set() : operands());
        }

        @Override
        String text() {
            if (operand instanceof Members members) {
                return property + " in " + StoredValues.show(members.set());
            }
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
            return Values.order(value, values.get(0));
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
        boolean holds(Object model, @Nullable Peers peers) {
            if (collection.read(model, peers) instanceof Collection<?> elements) {
                Peers ofElements = peers == null ? null : peers.elements(peer -> collection.read(peer, peers));
                for (Object candidate : elements) {
                    if (candidate != null && element.holds(candidate, ofElements)) {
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
        <S> Condition<S> behind(Property<S, ?> start) {
            return of(collection.behind(start), element);
        }

        @Override
        boolean holdsForNulls() {
            return false;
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
        boolean holds(Object model, @Nullable Peers peers) {
            for (Condition<?> part : parts) {
                if (!part.holds(model, peers)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        Decision decide(Object model, Decision fallback, @Nullable Peers peers) {
            for (Condition<?> part : parts) {
                Decision decision = part.decide(model, fallback, peers);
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
        Condition<T> orElse(Decision denial) {
            Condition<?>[] denying = map(parts, part -> part.orElse(denial));
            return denial() != null ? this : new And<>(denying, Traits.around(0, denying));
        }

        @Override
        <S> Condition<S> behind(Property<S, ?> start) {
            Condition<?>[] longer = map(parts, part -> part.lengthened(start));
            return new And<>(longer, Traits.around(0, longer));
        }

        @Override
        boolean holdsForNulls() {
            return Stream.of(parts).allMatch(Condition::holdsForNulls);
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
        boolean holds(Object model, @Nullable Peers peers) {
            for (Condition<?> part : parts) {
                if (part.holds(model, peers)) {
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
        <S> Condition<S> behind(Property<S, ?> start) {
            Condition<?>[] longer = map(parts, part -> part.lengthened(start));
            return new Or<>(longer, Traits.around(0, longer));
        }

        @Override
        boolean holdsForNulls() {
            return Stream.of(parts).anyMatch(Condition::holdsForNulls);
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
        boolean holds(Object model, @Nullable Peers peers) {
            return !negated.holds(model, peers);
        }

        @Override
        Condition<T> with(Traits traits) {
            return new Not<>(negated, traits);
        }

        @Override
        <S> Condition<S> behind(Property<S, ?> start) {
            return negated.lengthened(start).negate();
        }

        @Override
        boolean holdsForNulls() {
            return !negated.holdsForNulls();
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
