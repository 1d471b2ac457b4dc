package dev.gate.internal.gate;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Denial;
import dev.gate.Gate;
import dev.gate.GateEvaluated;
import dev.gate.Tally;
import dev.gate.internal.api.ApiAccess;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.callers.Callers;
import dev.gate.internal.callers.Circles;
import dev.gate.internal.callers.CurrentCaller;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Plan;
import dev.gate.internal.plan.Scope;
import dev.gate.internal.plan.Trace;
import java.lang.ref.Reference;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs checks and scopes for a caller, who is then also the caller of the checks that their rules make. */
final class Evaluator {

    private static final System.Logger LOG = System.getLogger(Gate.class.getName());

    private final GateConfig config;
    private final ApiAccess api;
    private final Plans plans;
    private final List<Consumer<? super GateEvaluated>> listeners;
    private final boolean hasListeners;
    private final Tally[] tallies;

    Evaluator(GateConfig config, Callers callers) {
        this.config = config;
        this.api = config.api();
        this.plans = new Plans(config, caller -> new DefaultGate(this, callers, caller, null));
        this.listeners = config.hooks().listeners();
        this.hasListeners = !listeners.isEmpty();
        this.tallies = config.hooks().tallies().toArray(Tally[]::new);
    }

    GateConfig config() {
        return config;
    }

    /** Makes a check, and tells the listeners, the log and the counters. {@code watcher} hears of this one check. */
    Decision check(
            CurrentCaller current,
            Caller caller,
            String ability,
            @Nullable Object model,
            @Nullable Object @Nullable [] several,
            @Nullable Consumer<GateEvaluated> watcher) {
        Plan plan = plans.find(ability, caller, model, several);
        if (plan == null) {
            @Nullable Object[] unwrapped = config.proxies().unwrapAll(Arguments.all(model, several));
            model = Arguments.model(unwrapped);
            several = Arguments.several(unwrapped);
            plan = plans.of(ability, caller, model, several);
        }
        boolean watched = hasListeners || watcher != null || LOG.isLoggable(System.Logger.Level.DEBUG);
        Trace trace = watched ? new Trace(api) : null;
        Check check = watched || plan.readsCheck() ? api.check(plan, caller, model, several) : null;

        Decision decision;
        if (current.isDeep()) {
            current.watch(new Circles.OpenCheck(caller.user(), ability, Arguments.all(model, several), false));
        }
        CurrentCaller.Outer outer = current.enter(caller);
        try {
            decision = plan.decide(caller, model, several, check, trace);
        } catch (RuntimeException thrown) {
            decision = denialIn(thrown, trace);
        } catch (StackOverflowError error) {
            current.overflowed(outer, error);
            throw error;
        } finally {
            current.leave(outer);
            // Nested checks have needed the caller until now, and only a weak reference holds it for them.
            Reference.reachabilityFence(caller);
        }

        if (trace != null && check != null) {
            publish(api.event(check, decision, trace), watcher);
        }
        for (Tally tally : tallies) {
            tally.count(plan.knownAbility(), check != null ? check.guard() : caller.guardName(), decision.allowed());
        }
        return decision;
    }

    private static Decision denialIn(RuntimeException thrown, @Nullable Trace trace) {
        if (!(thrown instanceof Denial denial)) {
            throw thrown;
        }
        // Anybody can implement Denial, and throwing one must never grant.
        Decision given = denial.decision();
        Decision decision = given.denied() ? given : Decision.deny();
        if (trace != null) {
            trace.threw(decision);
        }
        return decision;
    }

    private void publish(GateEvaluated event, @Nullable Consumer<GateEvaluated> watcher) {
        if (event.decision().denied()) {
            LOG.log(System.Logger.Level.DEBUG, () -> event.explanation().toString());
        }
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).accept(event);
        }
        if (watcher != null) {
            watcher.accept(event);
        }
    }

    /** What {@link Gate#authorize} throws. */
    RuntimeException exception(Caller caller, String ability, @Nullable Object[] arguments, Decision denial) {
        @Nullable Object[] unwrapped = config.proxies().unwrapAll(arguments);
        Object model = Arguments.model(unwrapped);
        Plan plan = plans.of(ability, caller, model, unwrapped);
        return config.exception().apply(api.check(plan, caller, model, unwrapped), denial);
    }

    Condition<?> scope(CurrentCaller current, Caller caller, String ability, Class<?> type) {
        Plan plan = plans.ofRow(ability, caller, type);
        if (current.isDeep()) {
            current.watch(new Circles.OpenCheck(caller.user(), ability, new Object[] {type}, true));
        }
        CurrentCaller.Outer outer = current.enter(caller);
        try {
            return plan.fold(new Scope(config, plan, caller, type));
        } catch (StackOverflowError error) {
            current.overflowed(outer, error);
            throw error;
        } finally {
            current.leave(outer);
            // Nested checks have needed the caller until now, and only a weak reference holds it for them.
            Reference.reachabilityFence(caller);
        }
    }
}
