package dev.gate;

import dev.gate.internal.getter.Accessor;
import dev.gate.internal.names.Names;
import dev.gate.internal.reading.ListedValues;
import dev.gate.internal.reading.Peers;
import dev.gate.internal.reading.StoredValues;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.NonNull;
import org.jspecify.annotations.Nullable;

/**
 * A property of a model, possibly through to-one relations and embedded objects. Its comparisons make a
 * {@link Condition}. Where a relation on the way is null, so is the value.
 *
 * <p>A null operand, or one of another type than the property, is an {@link IllegalArgumentException}.
 */
public final class Property<T, V extends @Nullable Object> {

    // Each reference in Java source has one class, so it is read once however often it is evaluated.
    private static final ClassValue<AtomicReference<@Nullable Property<?, ?>>> BY_REFERENCE = new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable Property<?, ?>> computeValue(Class<?> reference) {
            return new AtomicReference<>();
        }
    };

    private final @Nullable Property<T, ?> parent;
    private final Getter<Object, @Nullable Object> getter;
    private final Accessor accessor;

    @SuppressWarnings("unchecked") // The signatures of where and then have seen to the types.
    private Property(@Nullable Property<T, ?> parent, Getter<?, ?> getter, Accessor accessor) {
        this.parent = parent;
        this.getter = (Getter<Object, @Nullable Object>) getter;
        this.accessor = accessor;
    }

    @SuppressWarnings("unchecked")
    static <T, V extends @Nullable Object> Property<T, V> of(Getter<?, ?> getter) {
        var known = BY_REFERENCE.get(Objects.requireNonNull(getter, "getter").getClass());
        Property<?, ?> property = known.get();
        return (Property<T, V>) (property != null ? property : firstOf(getter, known));
    }

    private static Property<?, ?> firstOf(Getter<?, ?> getter, AtomicReference<@Nullable Property<?, ?>> known) {
        Property<?, ?> property = new Property<>(null, getter, Accessor.of(getter));
        if (Accessor.isToldByClass(getter)) {
            known.set(property);
        }
        return property;
    }

    /** A property of this one's value. */
    public <W extends @Nullable Object> Property<T, W> then(Getter<? super @NonNull V, W> next) {
        return deeper(next);
    }

    /** Whether a collection of this one's value has an element that meets the condition. */
    public <E> Condition<T> thenAny(
            Getter<? super @NonNull V, ? extends @Nullable Collection<? extends E>> collection,
            Condition<? super E> element) {
        return Condition.Any.of(deeper(collection), element);
    }

    /**
     * Whether its value meets a condition, such as a scope of the value's type. It is false where the value is null, and
     * denies with that condition's {@code otherwise}. The result is the same tree with longer paths.
     */
    public Condition<T> meets(Condition<? super @NonNull V> condition) {
        return Objects.requireNonNull(condition, "condition").at(this);
    }

    /** The same steps, taken from the value of another property. */
    <S> Property<S, ?> behind(Property<S, ?> start) {
        return (parent == null ? start : parent.behind(start)).deeper(getter);
    }

    private <W extends @Nullable Object> Property<T, W> deeper(Getter<?, ?> next) {
        int steps = 0;
        for (Property<T, ?> step = this; step != null; step = step.parent) {
            steps++;
        }
        if (steps >= Condition.MAX_DEPTH) {
            throw new IllegalArgumentException("A property may have at most " + Condition.MAX_DEPTH + " steps.");
        }
        return new Property<>(this, next, of(next).accessor);
    }

    /** Whether it equals the value. Decimals are equal whatever their scale, and moments whatever their zone. */
    public Condition<T> is(V value) {
        return Condition.Comparison.is(this, operand(value));
    }

    /** Whether it equals one of the values, which are copied. With none it is false. */
    public Condition<T> in(Collection<? extends V> values) {
        if (values == null) {
            throw new IllegalArgumentException(this + " cannot be compared with a null collection. Pass an empty one.");
        }
        List<Object> operands = new ArrayList<>(values.size());
        values.forEach(value -> operands.add(operand(value)));
        return Condition.Comparison.of(this, Condition.Operator.IN, List.copyOf(operands));
    }

    /** Whether the set holds it. A check asks the set about this one value, and reads no other. */
    public Condition<T> in(ValueSet<? extends V> values) {
        if (values == null) {
            throw new IllegalArgumentException(this + " cannot be compared with a null set. Pass an empty one.");
        }
        if (values instanceof ListedValues<?>) {
            values.values().forEach(this::operand);
        }
        if (values instanceof StoredValues<?> stored
                && !type().isAssignableFrom(stored.type())
                && !stored.type().isAssignableFrom(type())) {
            throw new IllegalArgumentException(this + " is a " + Names.of(type()) + ", so it cannot be compared with a "
                    + Names.of(stored.type()) + " of " + stored + ". Name two keys of one type.");
        }
        return Condition.Comparison.in(this, values);
    }

    /** Whether it is null. */
    public Condition<T> isNull() {
        return Condition.Comparison.of(this, Condition.Operator.IS_NULL, List.of());
    }

    /** Whether it comes before the value. */
    public Condition<T> lessThan(V value) {
        return order(Condition.Operator.LESS_THAN, value);
    }

    /** Whether it comes before the value or equals it. */
    public Condition<T> atMost(V value) {
        return order(Condition.Operator.AT_MOST, value);
    }

    /** Whether it comes after the value. */
    public Condition<T> greaterThan(V value) {
        return order(Condition.Operator.GREATER_THAN, value);
    }

    /** Whether it comes after the value or equals it. */
    public Condition<T> atLeast(V value) {
        return order(Condition.Operator.AT_LEAST, value);
    }

    /** The names of the properties on the way, such as {@code [author, id]}. */
    public List<String> names() {
        return steps().map(Accessor::name).toList();
    }

    /** The getters on the way, in the order of {@link #names}. */
    public List<Method> getters() {
        return steps().map(Accessor::method).toList();
    }

    /** The type of its value, boxed. */
    public Class<?> type() {
        return accessor.type();
    }

    private Stream<Accessor> steps() {
        return Stream.concat(parent == null ? Stream.empty() : parent.steps(), Stream.of(accessor));
    }

    @Nullable
    Object read(Object model, @Nullable Peers peers) {
        Object owner = ownerIn(model, peers);
        if (owner == null) {
            return null;
        }
        return getter.get(peers == null ? owner : peers.readable(owner, accessor, peer -> ownerIn(peer, peers)));
    }

    private @Nullable Object ownerIn(Object model, @Nullable Peers peers) {
        return parent == null ? model : parent.read(model, peers);
    }

    boolean isOfModel() {
        return parent == null;
    }

    private Condition<T> order(Condition.Operator operator, @Nullable Object value) {
        if (!Comparable.class.isAssignableFrom(type())) {
            throw new IllegalArgumentException(
                    this + " is a " + Names.of(type()) + ", which has no order. Use is or in.");
        }
        return Condition.Comparison.of(this, operator, List.of(operand(value)));
    }

    Object operand(@Nullable Object value) {
        if (value == null) {
            throw new IllegalArgumentException(
                    this + " cannot be compared with null. Use isNull(), or Condition.never() "
                            + "when there is nothing to compare with.");
        }
        if (!type().isInstance(value)) {
            throw new IllegalArgumentException(this + " is a " + Names.of(type()) + ", so it cannot be compared with a "
                    + Names.of(value.getClass()) + ". Convert the value.");
        }
        return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Property<?, ?> that
                && accessor.equals(that.accessor)
                && Objects.equals(parent, that.parent);
    }

    @Override
    public int hashCode() {
        return Objects.hash(parent, accessor);
    }

    /** As in {@code Post.author.id}. */
    @Override
    public String toString() {
        return (parent == null ? Names.of(accessor.owner()) : parent.toString()) + "." + accessor.name();
    }
}
