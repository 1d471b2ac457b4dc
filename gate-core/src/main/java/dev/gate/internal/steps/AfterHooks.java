package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.Callback;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows the decision to every after hook. A hook may fill in a missing decision, but never change one. */
final class AfterHooks extends Step {

    private final Call[] hooks;

    private AfterHooks(Call[] hooks) {
        super(Role.REVIEW, true);
        this.hooks = hooks;
    }

    static @Nullable Step of(Question question) {
        Call[] hooks = Call.ofHooks(question, question.config().after());
        return hooks.length == 0 ? null : new AfterHooks(hooks);
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        return review(soFar, caller, source -> Objects.requireNonNull(check), trace);
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        // Silence is false here, since it lists the same rows as a denial.
        Object settled = scope.askForAllRows(
                "an after hook",
                rows -> Objects.<Object>requireNonNullElse(review(soFar, scope.caller(), rows, Trace.NONE), false));
        return settled instanceof Decision decision ? decision : null;
    }

    private @Nullable Decision review(@Nullable Decision soFar, Caller caller, Scope.RowChecks checks, Trace trace) {
        Decision decision = soFar;
        for (Call hook : hooks) {
            if (!hook.begin(caller, trace)) {
                continue;
            }
            var opinion = (Decision)
                    hook.code().apply(hook.user(caller), new Callback.Review(checks.checkFor(hook.source()), decision));
            if (decision != null && opinion != null) {
                trace.overruled(opinion);
            } else {
                trace.answered(opinion, opinion);
            }
            decision = decision != null ? decision : opinion;
        }
        return decision;
    }
}
