package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Plan;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.HidingRule;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Denies as not found if the user lacks the ability that hides the model. It walks that ability's own plan, which is no
 * check of its own: no listener hears of it, and no token limits it.
 *
 * <p>Where the hiding ability is the one that was asked for, that plan's answer is the check's, so nothing runs twice.
 */
final class Hiding extends Step {

    private static final int NOT_FOUND = 404;

    private final GateConfig config;
    private final HidingRule rule;
    private final Plan visibility;
    private final boolean answers;

    Hiding(Question question, HidingRule rule, Plan visibility) {
        super(answers(question, rule) ? Role.OPINION : Role.VETO, false);
        this.config = question.config();
        this.rule = rule;
        this.visibility = visibility;
        this.answers = answers(question, rule);
    }

    /** The rules that apply, one for each hiding ability. One that {@link #answers} comes last. */
    static List<HidingRule> rulesFor(Question question) {
        Class<?> model = question.modelType();
        return model == null || question.isAboutClass()
                ? List.of()
                : question.config().hidingsOf(model, question.ability()).stream()
                        .sorted((one, other) -> Boolean.compare(answers(question, one), answers(question, other)))
                        .toList();
    }

    static boolean answers(Question question, HidingRule rule) {
        return rule.ability().equals(question.ability()) && question.types().size() == 1;
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        boolean exempt = config.callers().isInside(rule);
        if (exempt && !answers) {
            return null;
        }
        Object model = Arguments.model(given);
        Trace inner = answers ? trace : trace.another();
        Check question = visibility.readsCheck() ? config.api().check(visibility, caller, model) : null;
        Decision decision =
                config.callers().inside(rule, caller, () -> visibility.decide(caller, model, question, inner));
        if (decision.allowed() && !answers) {
            trace.passed(rule.toString(), () -> Names.quote(rule.ability()) + " is allowed");
            return null;
        }
        if (answers && (exempt || decision.allowed() || decision.status() == NOT_FOUND)) {
            return decision;
        }
        trace.denied(rule.toString(), Decision.denyAsNotFound(), () -> reason(inner));
        return Decision.denyAsNotFound();
    }

    private String reason(Trace inner) {
        String denied = Names.quote(rule.ability()) + " is denied";
        return answers ? denied : inner.lines().collect(Collectors.joining("; ", denied + " (", ")"));
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        boolean exempt = config.callers().isInside(rule);
        if (exempt && !answers) {
            return null;
        }
        Condition<?> visible = config.callers()
                .inside(
                        rule,
                        scope.caller(),
                        () -> visibility.fold(new Scope(config, visibility, scope.caller(), scope.type())));
        scope.require(exempt ? visible : visible.otherwise(Decision.denyAsNotFound()));
        return answers ? Decision.allow() : null;
    }
}
