package dev.gate.internal.api;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.GateEvaluated;
import dev.gate.Rule;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.rules.Signature;
import org.jspecify.annotations.Nullable;

/** The package-private constructors and methods of the API. The builder hands them over, so that none has to be public. */
public interface ApiAccess {

    Rule rule(
            String ability,
            Signature signature,
            @Nullable Class<?> policyType,
            @Nullable Class<?> modelType,
            String declaredAt,
            boolean owned,
            boolean conditional);

    Check check(CheckKind kind, Caller caller, @Nullable Object given);

    GateEvaluated event(Check check, Decision decision, Trace trace);

    /** Allows a model that meets the condition. Otherwise it denies with the fitting {@code otherwise}, or the fallback. */
    Decision decide(Condition<?> condition, Object model, Decision fallback);
}
