package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.Owner;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Denies an owned rule's model to everybody but its owner. */
final class Ownership extends Step {

    private final GateConfig config;
    private final Choice choice;
    private final String ability;
    private final Trace.Origin origin;
    private final @Nullable Owner owner;

    private Ownership(Question question, Callback rule, Class<?> modelType) {
        super(Role.OPINION, false);
        this.config = question.config();
        this.choice = Objects.requireNonNull(Choice.ofRule(question));
        this.ability = question.ability();
        this.origin = new Trace.Origin("ownership for " + rule.source(), rule.rule());
        this.owner = config.owners().find(ability, modelType, question.caller());
    }

    static @Nullable Step of(Question question) {
        Callback rule = Choice.rule(question);
        return rule != null && rule.requiredRule().isOwned() && Mismatch.hasWhatItNeeds(rule.requiredRule(), question)
                ? new Ownership(question, rule, Objects.requireNonNull(question.modelType()))
                : null;
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        trace.calling(origin);
        Condition<?> owned = ownedBy(caller);
        Decision decision =
                config.decide(owned, Objects.requireNonNull(Arguments.model(given)), config.defaultDenial());
        trace.required(owned, decision);
        return decision.denied() ? decision : null;
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        choice.requireScopable(scope);
        scope.requireSameForSubtypes(row -> config.owners().find(ability, row, scope.caller()), "an owner");
        scope.require(ownedBy(scope.caller()));
        return null;
    }

    private Condition<?> ownedBy(Caller caller) {
        return owner == null ? Condition.never() : owner.ownedBy(caller);
    }
}
