package dev.gate.internal.api;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.GateEvaluated;
import dev.gate.Rule;
import dev.gate.internal.arguments.Proxies;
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
    Decision decide(Condition<?> condition, Object model, Decision fallback, Proxies proxies);

    /** The same condition, which denies with this decision wherever no {@code otherwise} of its own does. */
    Condition<?> orElse(Condition<?> condition, Decision denial);

    /**
     * What {@code Gate.scope} returns for these rows. It can be tested on a detached model.
     *
     * @param empty whether no row meets them. The result then equals {@code never()}, yet denies as they do.
     */
    Condition<?> scope(Condition<?> rows, boolean empty, Proxies proxies);

    /** The same check, which tells when somebody reads its arguments. */
    Check watch(Check check, Runnable onArguments);

    boolean isConditional(Rule rule);
}
