package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import org.jspecify.annotations.Nullable;

/** Asks the before hooks in turn, until one has an opinion. */
final class BeforeHooks extends Step {

    private final Call[] hooks;

    private BeforeHooks(Call[] hooks) {
        super(Role.OPINION, true);
        this.hooks = hooks;
    }

    static @Nullable Step of(Question question) {
        Call[] hooks = Call.ofHooks(question, question.config().before());
        return hooks.length == 0 ? null : new BeforeHooks(hooks);
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        Decision opinion = null;
        for (int i = 0; opinion == null && i < hooks.length; i++) {
            opinion = ask(hooks[i], caller, check, trace);
        }
        return opinion;
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        return (Decision) scope.askForAllRows("a before hook", rows -> {
            Decision opinion = null;
            for (int i = 0; opinion == null && i < hooks.length; i++) {
                opinion = ask(hooks[i], scope.caller(), rows.checkFor(hooks[i].source()), Trace.NONE);
            }
            return opinion;
        });
    }

    private static @Nullable Decision ask(Call hook, Caller caller, @Nullable Check check, Trace trace) {
        if (!hook.begin(caller, trace)) {
            return null;
        }
        var opinion = (Decision) hook.code().apply(hook.user(caller), check);
        trace.answered(opinion, opinion);
        return opinion;
    }
}
