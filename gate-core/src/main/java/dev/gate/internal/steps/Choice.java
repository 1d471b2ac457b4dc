package dev.gate.internal.steps;

import dev.gate.internal.names.Names;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.Overloads;
import dev.gate.internal.rules.RuleLookup;
import dev.gate.internal.rules.RuleSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which overload of a rule, or of a policy's {@code before}, a question picks.
 *
 * @param group the overloads for the caller; null if none takes the caller
 * @param callback the one of them for the arguments; null if none fits
 * @param offset the position of the first argument that it gets
 * @param ability what a policy's {@code before} gets ahead of the arguments; null for a rule
 */
record Choice(
        Overloads overloads,
        Overloads.@Nullable Group group,
        @Nullable Callback callback,
        int offset,
        @Nullable String ability) {

    /** Null if nothing answers the ability. */
    static @Nullable Choice ofRule(Question question) {
        RuleSet set = question.ruleSet();
        return set == null ? null : of(question, set, set.rules(), null);
    }

    static @Nullable Choice ofPolicyBefore(Question question) {
        RuleSet set = question.ruleSet();
        return set == null || set.before() == null ? null : of(question, set, set.before(), question.ability());
    }

    private static Choice of(Question question, RuleSet set, Overloads overloads, @Nullable String ability) {
        int offset = RuleLookup.offset(set.first(), question.isAboutClass());
        List<Class<?>> given = new ArrayList<>(
                question.types().subList(offset, question.types().size()));
        if (ability != null) {
            given.add(0, String.class);
        }
        Overloads.Group group = overloads.forCaller(question.caller());
        Callback fitting = group == null ? null : group.forArguments(given);
        return new Choice(overloads, group, fitting == null ? null : fitting.forCount(given.size()), offset, ability);
    }

    /** The rule that takes the question's caller and arguments, if there is one. */
    static @Nullable Callback rule(Question question) {
        Choice choice = ofRule(question);
        Callback rule = choice == null ? null : choice.callback();
        return rule != null && rule.signature().accepts(question.caller()) ? rule : null;
    }

    /** The arguments as the callback would get them. */
    List<@Nullable Object> passed(List<@Nullable Object> arguments) {
        List<@Nullable Object> given = new ArrayList<>(arguments.subList(offset, arguments.size()));
        if (ability != null) {
            given.add(0, ability);
        }
        return given;
    }

    /** Refuses a scope unless one call can answer for all its rows. */
    void requireScopable(Scope scope) {
        scope.requireOnePolicy();
        if (group != null && group.callbacks().get(0).argumentCount() > (ability == null ? 0 : 1)) {
            throw scope.refusal(group + " takes the model or further arguments, so it cannot become a query. "
                    + "Let it take the user alone and return a Condition<" + Names.of(scope.type()) + ">.");
        }
    }
}
