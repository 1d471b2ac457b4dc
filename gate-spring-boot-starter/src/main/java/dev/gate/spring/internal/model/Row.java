package dev.gate.spring.internal.model;

/** A model's place in its repository. */
public record Row(Class<?> type, Object id) {

    /** Whether an object of that class could be saved to this row. */
    boolean fits(Class<?> model) {
        return type.isAssignableFrom(model) || model.isAssignableFrom(type);
    }
}
