package dev.gate.internal.steps;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.internal.api.Trace;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.arguments.Containers;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Question;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Step;
import dev.gate.internal.rules.Restriction;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Denies if an argument fails a restriction on its type, also one that is inside a container. */
final class Restrictions extends Step {

    private final GateConfig config;
    private final Restriction[] restrictions;
    private final Trace.Origin[] origins;
    private final boolean opensContainers;

    private Restrictions(GateConfig config, List<Restriction> restrictions, boolean opensContainers) {
        super(Role.VETO, true);
        this.config = config;
        this.restrictions = restrictions.toArray(Restriction[]::new);
        this.origins = restrictions.stream()
                .map(restriction -> new Trace.Origin(restriction.source(), null))
                .toArray(Trace.Origin[]::new);
        this.opensContainers = opensContainers;
    }

    static @Nullable Step of(Question question) {
        boolean containers = question.types().stream().anyMatch(Containers::include);
        List<Restriction> applying = question.config().restrictions().stream()
                .filter(restriction -> containers || question.types().stream().anyMatch(restriction::covers))
                .toList();
        return applying.isEmpty() ? null : new Restrictions(question.config(), applying, containers);
    }

    @Override
    public @Nullable Decision decide(
            @Nullable Decision soFar, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        Object instances = opensContainers
                ? Arguments.given(Containers.opened(Arguments.all(given), config.proxies())
                        .toArray())
                : given;
        int count = Arguments.count(instances);
        // The plan has only the restrictions that cover a lone model.
        boolean covered = count == 1 && !opensContainers;
        for (int r = 0; r < restrictions.length; r++) {
            Condition<?> condition = null;
            for (int i = 0; i < count; i++) {
                Object instance = Arguments.at(instances, i);
                if (instance == null || !(covered || restrictions[r].covers(instance.getClass()))) {
                    continue;
                }
                trace.calling(origins[r]);
                condition = condition != null ? condition : restrictions[r].conditionFor(Objects.requireNonNull(check));
                Decision decision = config.api().decide(condition, instance, Decision.denyAsNotFound());
                trace.required(condition, decision);
                if (decision.denied()) {
                    return decision;
                }
            }
        }
        return null;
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
                return Decision.deny();
            }
            all = all.and((Condition<Object>) condition);
        }
        scope.require(all);
        return null;
    }
}
