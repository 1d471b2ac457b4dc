package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Rule;
import dev.gate.internal.api.Trace;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.RuleLookup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a rule, or a policy's {@code before}, that cannot be asked. If there is none, or none for the caller, it has no
 * opinion. If the arguments do not fit, or lack the instance that the rule needs, it denies.
 */
final class Mismatch extends Step {

    private final @Nullable Choice choice;
    private final Decision denial;

    Mismatch(Question question, @Nullable Choice choice) {
        super(Role.OPINION, false);
        this.choice = choice;
        this.denial = question.config().defaultDenial();
    }

    static @Nullable Step ofRule(Question question) {
        Choice choice = Choice.ofRule(question);
        Callback rule = Choice.rule(question);
        boolean cannotBeAsked = choice == null
                || choice.callback() == null
                || (rule != null && !hasWhatItNeeds(rule.requiredRule(), question));
        return cannotBeAsked ? new Mismatch(question, choice) : null;
    }

    /** A condition and ownership both need an instance of the rule's model. */
    static boolean hasWhatItNeeds(Rule rule, Question question) {
        Class<?> model = question.modelType();
        return !rule.needsInstance()
                || (model != null
                        && !question.isAboutClass()
                        && RuleLookup.modelOf(rule).isAssignableFrom(model));
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        if (choice != null && trace != Trace.NONE) {
            explain(choice, caller, Arguments.all(given), trace);
        }
        return choice == null || choice.group() == null ? null : denial;
    }

    private void explain(Choice choice, Caller caller, List<@Nullable Object> arguments, Trace trace) {
        Callback rule = choice.callback();
        if (choice.group() == null) {
            trace.skipped(choice.overloads().toString(), caller);
        } else if (rule == null) {
            String given = Arguments.describe(choice.passed(arguments));
            trace.denied(
                    choice.group().toString(),
                    denial,
                    () -> "an argument is missing or of the wrong type: got " + given);
        } else {
            String wanted = Names.of(RuleLookup.modelOf(rule.requiredRule()));
            String given = Arguments.describe(arguments);
            trace.denied(rule.source(), denial, () -> "it needs an instance of " + wanted + ", and got " + given);
        }
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        if (choice == null) {
            scope.requireOnePolicy();
            return null;
        }
        choice.requireScopable(scope);
        if (choice.group() != null) {
            // What takes no argument and still does not fit is a rule for another model.
            Callback rule = choice.group().callbacks().get(0);
            Class<?> other = RuleLookup.modelOf(rule.requiredRule());
            scope.requireSameForSubtypes(other::isAssignableFrom, "the rule " + rule.source());
            scope.require(Condition.never());
        }
        return null;
    }
}
