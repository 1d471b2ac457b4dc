package dev.gate.internal.steps;

import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.TieException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The order of a check. {@code inspect}, {@code explain} and {@code scope} all walk these steps. */
public final class CheckOrder {

    /** Each gives its step, or null if it has no say in the question. */
    private static final List<Function<Question, @Nullable Step>> ORDER = List.of(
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
            DefaultDenial::of,
            // Last, so that no hook passes it.
            TokenCeiling::of);

    private CheckOrder() {}

    public static List<Step> stepsFor(Question question) {
        List<Step> steps = new ArrayList<>();
        for (Function<Question, @Nullable Step> entry : ORDER) {
            try {
                Optional.ofNullable(entry.apply(question)).ifPresent(steps::add);
            } catch (TieException tie) {
                steps.add(new Tie(tie));
            }
        }
        return steps;
    }
}
