package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.RuleSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Denies what nothing had an opinion on, and warns if that looks like a mistake. */
final class DefaultDenial extends Step {

    private final GateConfig config;
    private final String ability;
    private final @Nullable Class<?> modelType;
    private final @Nullable RuleSet rules;
    private final @Nullable Class<?> skippedUser;

    private DefaultDenial(Question question) {
        super(Role.OPINION, false);
        this.config = question.config();
        this.ability = question.ability();
        this.modelType = question.modelType();
        this.rules = question.ruleSet();
        boolean skipped = rules != null
                && rules.rules().all().stream()
                        .noneMatch(rule -> rule.signature().accepts(question.caller()));
        this.skippedUser = skipped ? question.caller().userClass() : null;
    }

    static Step of(Question question) {
        return new DefaultDenial(question);
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        if (rules == null) {
            config.warnings().unanswered(ability, modelType);
        } else if (skippedUser != null) {
            config.warnings().skipped(skippedUser, rules.rules());
        }
        trace.denied("default", config.defaultDenial(), rules != null ? () -> "nothing had an opinion" : this::noRule);
        return config.defaultDenial();
    }

    private String noRule() {
        Set<String> known = config.book().lookup().names();
        return ("no rule answers this ability. " + (known.contains(ability) ? "" : Names.didYouMean(ability, known)))
                .strip();
    }

    @Override
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        if (rules == null) {
            config.warnings().unanswered(ability, modelType);
        }
        return config.defaultDenial();
    }
}
