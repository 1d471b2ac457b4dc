package dev.gate.internal.api;

import dev.gate.Check;
import dev.gate.Gate;
import dev.gate.internal.callers.Caller;
import org.jspecify.annotations.Nullable;

/** The part of a {@link Check} that does not depend on who asks or on which instance. */
public interface CheckKind {

    String ability();

    @Nullable
    Class<?> modelType();

    /** Throws if the check stands for all rows of a scope, and so has no arguments. */
    void requireArguments();

    Gate gateFor(Caller caller);

    /** The ability and the model's type, as in {@code "update" on Post}. */
    String describe();
}
