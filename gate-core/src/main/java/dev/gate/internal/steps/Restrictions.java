package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.arguments.Containers;
import dev.gate.internal.batch.Batch;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.Restriction;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Denies if an argument fails a restriction on its type, also one that is inside a container. It holds the first restriction
 * that may apply, and a chain of the further ones.
 */
final class Restrictions extends Step {

    private final GateConfig config;
    private final Restriction restriction;
    private final Trace.Origin origin;
    private final @Nullable Restrictions further;
    private final boolean loneModel;

    private Restrictions(
            GateConfig config, Restriction restriction, boolean loneModel, @Nullable Restrictions further) {
        super(Role.VETO, true);
        this.config = config;
        this.restriction = restriction;
        this.origin = new Trace.Origin(restriction.source(), null);
        this.loneModel = loneModel;
        this.further = further;
    }

    static @Nullable Step of(Question question) {
        boolean containers = question.types().stream().anyMatch(Containers::include);
        List<Restriction> all = question.config().restrictions();
        Restrictions first = null;
        for (int i = all.size() - 1; i >= 0; i--) {
            if (containers || question.types().stream().anyMatch(all.get(i)::covers)) {
                first = new Restrictions(
                        question.config(),
                        all.get(i),
                        !containers && question.types().size() == 1,
                        first);
            }
        }
        return first;
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        Check asked = Objects.requireNonNull(check);
        if (!loneModel) {
            return judgeAll(Containers.opened(Arguments.all(given), config.proxies()), caller, asked, trace);
        }
        trace.calling(origin);
        Decision denial = judge(conditionFor(caller, asked), Objects.requireNonNull(given), trace);
        return denial != null || further == null ? denial : further.decide(null, caller, given, check, trace);
    }

    private @Nullable Decision judgeAll(List<@Nullable Object> instances, Caller caller, Check check, Trace trace) {
        Condition<?> condition = null;
        for (Object instance : instances) {
            if (instance != null && restriction.covers(instance.getClass())) {
                trace.calling(origin);
                condition = condition != null ? condition : conditionFor(caller, check);
                Decision denial = judge(condition, instance, trace);
                if (denial != null) {
                    return denial;
                }
            }
        }
        return further == null ? null : further.judgeAll(instances, caller, check, trace);
    }

    /** A batch asks the restriction once, unless it looks at the arguments. */
    private Condition<?> conditionFor(Caller caller, Check check) {
        Batch batch = Batch.current();
        if (batch == null) {
            return restriction.conditionFor(check);
        }
        Object key = config.callers().keyFor(this, caller);
        if (batch.recall(key) instanceof Condition<?> known) {
            return known;
        }
        AtomicBoolean ofThisModel = new AtomicBoolean();
        Condition<?> condition = restriction.conditionFor(config.api().watch(check, () -> ofThisModel.set(true)));
        batch.remember(key, ofThisModel.get() ? null : condition);
        return condition;
    }

    private @Nullable Decision judge(Condition<?> condition, Object instance, Trace trace) {
        Decision decision = config.decide(condition, instance, Decision.denyAsNotFound());
        trace.required(condition, decision);
        return decision.denied() ? decision : null;
    }

    @Override
    @SuppressWarnings("unchecked") // Each condition is for the scope's type, or for a supertype.
    public @Nullable Decision fold(@Nullable Decision soFar, Scope scope) {
        Condition<Object> all = Condition.always();
        for (Restriction restriction : config.restrictionsOn(scope.type())) {
            Object answer = scope.askForAllRows(
                    "the " + restriction.source(),
                    rows -> restriction.conditionFor(rows.checkFor(restriction.source())));
            if (!(answer instanceof Condition<?> condition)) {
                scope.keep(all);
                return (Decision) answer;
            }
            all = all.and((Condition<Object>) config.api().orElse(condition, Decision.denyAsNotFound()));
        }
        scope.require(all);
        return null;
    }
}
