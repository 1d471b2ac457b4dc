package dev.gate.spring.internal.bindings;

import dev.gate.Getter;
import dev.gate.internal.getter.Accessor;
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

    Class<?> type() {
        return accessor.type();
    }

    @Nullable
    Object in(Object model) {
        return getter.get(model);
    }

    @Override
    public String toString() {
        return Names.of(accessor.owner()) + "::" + accessor.method().getName();
    }
}
