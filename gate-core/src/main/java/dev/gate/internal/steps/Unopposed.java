package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import org.jspecify.annotations.Nullable;

/** Allows a write that no restriction has denied. */
final class Unopposed extends Step {

    Unopposed() {
        super(Role.OPINION, false);
    }

    @Override
    public Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        return Decision.allow();
    }

    @Override
    public Decision fold(@Nullable Decision soFar, Scope scope) {
        return Decision.allow();
    }
}
