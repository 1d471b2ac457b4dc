package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.TieException;
import org.jspecify.annotations.Nullable;

/** Stands where policies, overloads or owners tie. It fails only the checks that no earlier step decides. */
final class Tie extends Step {

    private final @Nullable String message;

    Tie(TieException tie) {
        super(Role.OPINION, false);
        this.message = tie.getMessage();
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        throw new IllegalStateException(message);
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        scope.requireOnePolicy();
        throw new IllegalStateException(message);
    }
}
