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

    /** Another kind, which tells when somebody reads the arguments. */
    record Watched(CheckKind kind, Runnable onArguments) implements CheckKind {

        @Override
        public String ability() {
            return kind.ability();
        }

        @Override
        public @Nullable Class<?> modelType() {
            return kind.modelType();
        }

        @Override
        public void requireArguments() {
            onArguments.run();
            kind.requireArguments();
        }

        @Override
        public Gate gateFor(Caller caller) {
            return kind.gateFor(caller);
        }

        @Override
        public String describe() {
            return kind.describe();
        }
    }
}
