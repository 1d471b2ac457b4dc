package dev.gate.spring.internal.queries;

import dev.gate.Property;

/** Says why the database cannot be trusted to answer as the check does. */
final class Refusal extends IllegalArgumentException {

    private static final long serialVersionUID = 1L;

    Refusal(Property<?, ?> property, String reasonAndFix) {
        super("Cannot query by " + property + ": " + reasonAndFix);
    }
}
