package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.Rule;
import dev.gate.internal.api.Trace;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.plan.Warnings;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.RuleLookup;
import org.jspecify.annotations.Nullable;

/** Warns when a check passes more models than its rule takes. It never decides. */
final class SurplusModels extends Step {

    private final Warnings warnings;
    private final Rule rule;

    private SurplusModels(Warnings warnings, Rule rule) {
        super(Role.OPINION, false);
        this.warnings = warnings;
        this.rule = rule;
    }

    static @Nullable Step of(Question question) {
        Callback callback = Choice.rule(question);
        if (callback == null || callback.reads() == Callback.Reads.CHECK) {
            return null;
        }
        Rule rule = callback.requiredRule();
        Class<?> model = rule.modelType();
        boolean surplus = model != null
                && RuleLookup.offset(rule, question.isAboutClass()) == 0
                && question.types().stream()
                        .skip(Math.max(1, rule.argumentTypes().size()))
                        .anyMatch(type -> type != Void.class && model.isAssignableFrom(type));
        return surplus ? new SurplusModels(question.config().warnings(), rule) : null;
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        warnings.surplusModels(rule);
        return null;
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        return null;
    }
}
