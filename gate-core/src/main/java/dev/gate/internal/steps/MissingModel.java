package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import org.jspecify.annotations.Nullable;

/** Denies a check whose first argument is null. */
final class MissingModel extends Step {

    private final Decision denial;

    private MissingModel(Decision denial) {
        super(Role.VETO, false);
        this.denial = denial;
    }

    static @Nullable Step of(Question question) {
        boolean missing = !question.types().isEmpty() && question.modelType() == null;
        return missing ? new MissingModel(question.config().defaultDenial()) : null;
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        trace.denied("veto", denial, () -> "the first argument is null");
        return denial;
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        return denial;
    }
}
