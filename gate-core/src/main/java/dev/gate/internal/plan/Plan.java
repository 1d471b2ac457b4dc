package dev.gate.internal.plan;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Denial;
import dev.gate.Gate;
import dev.gate.internal.api.CheckKind;
import dev.gate.internal.api.Trace;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The steps that apply to one {@link Question}. A check walks them, and a scope folds them in the same order. */
public final class Plan implements CheckKind {

    private final Step first;
    private final boolean readsCheck;
    private final String ability;
    private final boolean known;
    private final @Nullable AbilityTally tally;
    private final @Nullable Class<?> modelType;
    private final Function<Caller, Gate> gates;

    /** The last opinion among the steps must always decide. */
    public Plan(Question question, List<Step> steps, Function<Caller, Gate> gates) {
        Step review = null;
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step step = steps.get(i);
            step.next = i + 1 < steps.size() ? steps.get(i + 1) : null;
            step.nextReview = step.role == Step.Role.VETO ? null : review;
            review = step.role == Step.Role.REVIEW ? step : review;
        }
        this.first = steps.get(0);
        this.readsCheck = steps.stream().anyMatch(step -> step.readsCheck);
        this.ability = question.ability();
        this.known = question.config().book().lookup().names().contains(ability);
        this.tally = question.config().tallies().stream()
                .map(each -> AbilityTally.of(each, known ? ability : null))
                .reduce(AbilityTally::andThen)
                .orElse(null);
        this.modelType = question.modelType();
        this.gates = gates;
    }

    /** A denial that the application's code throws is the decision. */
    public Decision decide(Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        try {
            return walk(caller, given, check, trace);
        } catch (RuntimeException thrown) {
            Decision denial = denialIn(thrown);
            trace.threw(denial);
            return denial;
        }
    }

    /** Throws anything but a {@link Denial} on. */
    static Decision denialIn(RuntimeException thrown) {
        if (!(thrown instanceof Denial denial)) {
            throw thrown;
        }
        // Anybody can implement Denial, and throwing one must never grant.
        Decision given = denial.decision();
        return given.denied() ? given : Decision.deny();
    }

    private Decision walk(Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        Decision decision = null;
        Step step = first;
        // The two loops do the same. Each meets few kinds of step, so that the JIT can inline them.
        for (; step != null && step.role == Step.Role.VETO; step = after(step, decision)) {
            decision = step.decide(decision, caller, given, check, trace);
        }
        for (; step != null; step = after(step, decision)) {
            decision = step.decide(decision, caller, given, check, trace);
        }
        return Objects.requireNonNull(decision);
    }

    public Condition<?> fold(Scope scope) {
        Decision decision = null;
        for (Step step = first; step != null && !scope.isClosed(); step = after(step, decision)) {
            decision = step.fold(decision, scope);
        }
        return scope.rows(decision);
    }

    private static @Nullable Step after(Step step, @Nullable Decision decision) {
        return decision == null ? step.next : step.nextReview;
    }

    /** Whether {@link #decide} needs a {@link Check}. */
    public boolean readsCheck() {
        return readsCheck;
    }

    /** Whether any rule has the ability's name. */
    public boolean isKnown() {
        return known;
    }

    /** The gate's tallies as one; null if it has none. */
    public @Nullable AbilityTally tally() {
        return tally;
    }

    @Override
    public String ability() {
        return ability;
    }

    @Override
    public @Nullable Class<?> modelType() {
        return modelType;
    }

    @Override
    public void requireArguments() {
        // A check always has them.
    }

    @Override
    public Gate gateFor(Caller caller) {
        return gates.apply(caller);
    }

    @Override
    public String describe() {
        return Names.quote(ability) + (modelType == null ? "" : " on " + Names.of(modelType));
    }
}
