package dev.gate.internal.steps;

import dev.gate.Gate;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.Plan;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.HidingRule;
import dev.gate.internal.rules.TieException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The order of a check. {@code inspect}, {@code explain} and {@code scope} all walk these steps. */
public final class CheckOrder {

    /** What answers one ability. Each gives its step, or null if it has no say in the question. */
    private static final List<Function<Question, @Nullable Step>> ANSWER = List.of(
            // Vetoes. Their denial ends the check, and no hook hears of it.
            MissingModel::of,
            Restrictions::of,
            // Opinions. The first one decides.
            BeforeHooks::of,
            Call::ofPolicyBefore,
            SurplusModels::of,
            WrappedModel::of,
            Mismatch::ofRule,
            Ownership::of,
            Call::ofRule,
            // After hooks see the decision, and may give one if there is none yet.
            AfterHooks::of,
            DefaultDenial::of);

    private CheckOrder() {}

    public static Plan planFor(Question question, Function<Caller, Gate> gates) {
        List<Step> steps = new ArrayList<>();
        boolean answered = false;
        // First, so that no other denial tells of a hidden model.
        for (HidingRule rule : Hiding.rulesFor(question)) {
            Question visible = question.ofModelAlone(rule.ability());
            steps.add(new Hiding(question, rule, new Plan(visible, answer(visible), gates)));
            answered = Hiding.answers(question, rule);
        }
        if (!answered) {
            steps.addAll(answer(question));
        }
        // Last, so that no hook passes it.
        Optional.ofNullable(TokenCeiling.of(question)).ifPresent(steps::add);
        return new Plan(question, steps, gates);
    }

    /** A write meets the restrictions and nothing else. Which ability it needs is for its caller to check. */
    public static Plan planForWrite(Question question, Function<Caller, Gate> gates) {
        List<Step> steps = new ArrayList<>();
        Optional.ofNullable(Restrictions.of(question)).ifPresent(steps::add);
        steps.add(new Unopposed());
        return new Plan(question, steps, gates);
    }

    private static List<Step> answer(Question question) {
        List<Step> steps = new ArrayList<>();
        for (Function<Question, @Nullable Step> entry : ANSWER) {
            try {
                Optional.ofNullable(entry.apply(question)).ifPresent(steps::add);
            } catch (TieException tie) {
                steps.add(new Tie(tie));
            }
        }
        return steps;
    }
}
