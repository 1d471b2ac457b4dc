package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.callers.Callers;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Denies what the rules allow and the caller's token lacks. A denial stays as it is, so a token cannot tell a hidden row
 * from a missing one. The checks that a rule makes are not limited, since they are only part of its answer.
 */
final class TokenCeiling extends Step {

    private static final Decision LACKING =
            Decision.deny("The token does not have this ability.").withCode("insufficient_scope");

    private final Callers callers;
    private final String ability;
    private final @Nullable Class<?> modelType;
    private final Set<Class<?>> models;

    private TokenCeiling(Question question) {
        super(Role.REVIEW, false);
        this.callers = question.config().callers();
        this.ability = question.ability();
        this.modelType = question.modelType();
        this.models = question.config().book().lookup().models();
    }

    static @Nullable Step of(Question question) {
        boolean mayHaveToken =
                question.config().callers().haveCeilings() && question.caller().userClass() != null;
        return mayHaveToken ? new TokenCeiling(question) : null;
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        if (soFar == null || soFar.denied() || !lacks(caller)) {
            return soFar;
        }
        trace.denied("token", LACKING, () -> "the token's abilities do not include this one");
        return LACKING;
    }

    /** A token that has the ability for a subclass alone gets no rows of the whole type. */
    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        return decide(soFar, scope.caller(), null, null, Trace.NONE);
    }

    private boolean lacks(Caller caller) {
        for (var ceiling : callers.ceilingsOf(caller)) {
            if (!ceiling.covers(ability, modelType, models)) {
                return !callers.isNested();
            }
        }
        return false;
    }
}
