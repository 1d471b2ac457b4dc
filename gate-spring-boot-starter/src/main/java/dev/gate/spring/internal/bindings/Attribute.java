package dev.gate.spring.internal.bindings;

import dev.gate.Getter;
import dev.gate.internal.getter.Accessor;
import dev.gate.internal.kotlin.ValueClass;
import dev.gate.internal.names.Names;
import org.jspecify.annotations.Nullable;

/** What a getter of a binding stands for. */
record Attribute(Accessor accessor, Getter<Object, ?> getter) {

    /** Throws an {@link IllegalArgumentException} for anything but a reference to a getter. */
    @SuppressWarnings("unchecked") // It is given only instances of its binding's class.
    static Attribute of(Getter<?, ?> getter) {
        return new Attribute(Accessor.of(getter), (Getter<Object, ?>) getter);
    }

    String name() {
        return accessor.name();
    }

    /** The type as it is stored, which for a Kotlin value class is mostly that of its content. */
    Class<?> type() {
        return isUnwrapped() ? ValueClass.contentType(accessor.type()) : accessor.type();
    }

    private boolean isUnwrapped() {
        return !accessor.method().getReturnType().isAssignableFrom(accessor.type());
    }

    @Nullable
    Object in(Object model) {
        Object value = getter.get(model);
        return value != null && isUnwrapped() ? ValueClass.contentOf(value) : value;
    }

    @Override
    public String toString() {
        return Names.of(accessor.owner()) + "::" + Names.of(accessor.method());
    }
}
