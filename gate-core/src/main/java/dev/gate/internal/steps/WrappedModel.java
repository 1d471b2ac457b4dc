package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.arguments.Containers;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.RuleSet;
import org.jspecify.annotations.Nullable;

/**
 * Denies a container that holds a model with a policy for the ability. A defined rule that never sees the container would
 * otherwise answer in place of that policy.
 */
final class WrappedModel extends Step {

    private final GateConfig config;
    private final Callback rule;

    private WrappedModel(GateConfig config, Callback rule) {
        super(Role.OPINION, false);
        this.config = config;
        this.rule = rule;
    }

    static @Nullable Step of(Question question) {
        boolean container = !question.types().isEmpty()
                && Containers.include(question.types().get(0));
        Callback rule = container ? Choice.rule(question) : null;
        boolean blind = rule != null
                && rule.reads() != Callback.Reads.CHECK
                && rule.signature().argumentTypes().isEmpty()
                && rule.requiredRule().policyType() == null;
        return rule != null && blind ? new WrappedModel(question.config(), rule) : null;
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        for (Object held : Containers.opened(Arguments.all(Arguments.model(given)), config.proxies())) {
            RuleSet own = held == null
                    ? null
                    : config.book().answering(rule.requiredRule().ability(), held.getClass());
            if (own != null && own.isPolicy()) {
                String reason = "a policy answers for a model inside the first argument. " + Containers.ADVICE;
                trace.denied(rule.source(), config.defaultDenial(), () -> reason);
                return config.defaultDenial();
            }
        }
        return null;
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        return null;
    }
}
