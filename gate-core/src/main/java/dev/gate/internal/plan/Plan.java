package dev.gate.internal.plan;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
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

    private final Step[] steps;
    private final boolean readsCheck;
    private final String ability;
    private final @Nullable String knownAbility;
    private final @Nullable Class<?> modelType;
    private final Function<Caller, Gate> gates;

    /** The last opinion among the steps must always decide. */
    public Plan(Question question, List<Step> steps, Function<Caller, Gate> gates) {
        this.steps = steps.toArray(Step[]::new);
        this.readsCheck = steps.stream().anyMatch(step -> step.readsCheck);
        this.ability = question.ability();
        this.knownAbility = question.config().book().lookup().names().contains(ability) ? ability : null;
        this.modelType = question.modelType();
        this.gates = gates;
    }

    public Decision decide(Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        Decision decision = null;
        for (int at = 0; at < steps.length; at = next(at, decision)) {
            decision = steps[at].decide(decision, caller, given, check, trace);
        }
        return Objects.requireNonNull(decision);
    }

    public Condition<?> fold(Scope scope) {
        Decision decision = null;
        for (int at = 0; at < steps.length && !scope.isClosed(); at = next(at, decision)) {
            decision = steps[at].fold(decision, scope);
        }
        return scope.rows(decision != null && decision.allowed());
    }

    private int next(int at, @Nullable Decision decision) {
        int next = at + 1;
        if (decision == null) {
            return next;
        }
        if (steps[at].role == Step.Role.VETO) {
            return steps.length;
        }
        while (next < steps.length && steps[next].role != Step.Role.REVIEW) {
            next++;
        }
        return next;
    }

    /** Whether {@link #decide} needs a {@link Check}. */
    public boolean readsCheck() {
        return readsCheck;
    }

    /** The ability, or null if no rule has its name. */
    public @Nullable String knownAbility() {
        return knownAbility;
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
