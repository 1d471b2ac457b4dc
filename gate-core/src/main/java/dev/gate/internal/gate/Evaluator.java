package dev.gate.internal.gate;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.GateEvaluated;
import dev.gate.internal.api.ApiAccess;
import dev.gate.internal.api.Trace;
import dev.gate.internal.batch.OpenChecks;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.callers.CurrentCaller;
import dev.gate.internal.plan.AbilityTally;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Plan;
import dev.gate.internal.plan.Scope;
import java.lang.ref.Reference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs checks and scopes for a caller, who is then also the caller of the checks that their rules make. */
final class Evaluator {

    private static final System.Logger LOG = System.getLogger(Gate.class.getName());

    private final GateConfig config;
    private final ApiAccess api;
    private final Plans plans;
    private final boolean hasDatabase;
    private final BooleanSupplier isAsking;
    private final @Nullable Consumer<GateEvaluated> listeners;

    Evaluator(GateConfig config) {
        this.config = config;
        this.api = config.api();
        this.hasDatabase = config.proxies().lazy() != null;
        this.isAsking = config.callers()::isAsking;
        this.plans = new Plans(config, caller -> new DefaultGate(this, config.callers(), caller, null));
        this.listeners = config.listeners().stream()
                .<Consumer<GateEvaluated>>map(listener -> listener::accept)
                .reduce(Consumer::andThen)
                .orElse(null);
    }

    GateConfig config() {
        return config;
    }

    /** Makes a check, and tells the listeners, the log and the counters. {@code watcher} hears of this one check. */
    Decision check(
            CurrentCaller current,
            Caller caller,
            String ability,
            @Nullable Object given,
            @Nullable Consumer<GateEvaluated> watcher) {
        Plan plan = plans.find(ability, caller, given);
        if (plan == null) {
            given = config.proxies().unwrapAll(given);
            plan = plans.of(ability, caller, given);
        }
        boolean watched = listeners != null || watcher != null || LOG.isLoggable(System.Logger.Level.DEBUG);
        Trace trace = watched ? new Trace() : Trace.NONE;
        Check check = watched || plan.readsCheck() ? api.check(plan, caller, given) : null;

        Decision decision;
        CurrentCaller.Outer outer = current.enter(caller, ability, given, false);
        try {
            decision = hasDatabase
                    ? decideOpenly(plan, caller, given, check, trace)
                    : plan.decide(caller, given, check, trace);
        } catch (StackOverflowError error) {
            current.overflowed(outer, error);
            throw error;
        } finally {
            current.leave(outer);
            // Nested checks have needed the caller until now, and only a weak reference holds it for them.
            Reference.reachabilityFence(caller);
        }

        if (watched && check != null) {
            publish(api.event(check, decision, trace), watcher);
        }
        AbilityTally tally = plan.tally();
        if (tally != null) {
            tally.count(check != null ? check.guard() : caller.guardName(), decision.allowed());
        }
        return decision;
    }

    /** Lets the queries of the check, and of those that its rules make, know which models are being judged. */
    private Decision decideOpenly(
            Plan plan, Caller caller, @Nullable Object given, @Nullable Check check, Trace trace) {
        OpenChecks open = OpenChecks.ofThread();
        open.enter(given, config.proxies());
        BooleanSupplier outer = open.swapGate(isAsking);
        try {
            return plan.decide(caller, given, check, trace);
        } finally {
            open.swapGate(outer);
            open.leave();
        }
    }

    private void publish(GateEvaluated event, @Nullable Consumer<GateEvaluated> watcher) {
        if (event.decision().denied()) {
            LOG.log(System.Logger.Level.DEBUG, () -> event.explanation().toString());
        }
        if (listeners != null) {
            listeners.accept(event);
        }
        if (watcher != null) {
            watcher.accept(event);
        }
    }

    /** What {@link Gate#authorize} throws. */
    RuntimeException exception(Caller caller, String ability, @Nullable Object given, Decision denial) {
        Object unwrapped = config.proxies().unwrapAll(given);
        return config.exception().apply(api.check(plans.of(ability, caller, unwrapped), caller, unwrapped), denial);
    }

    Condition<?> scope(CurrentCaller current, Caller caller, String ability, Class<?> type) {
        Plan plan = plans.ofRow(ability, caller, type);
        CurrentCaller.Outer outer = current.enter(caller, ability, type, true);
        OpenChecks open = OpenChecks.ofThread();
        BooleanSupplier outerGate = open.swapGate(isAsking);
        try {
            return plan.fold(new Scope(config, plan, caller, type));
        } catch (StackOverflowError error) {
            current.overflowed(outer, error);
            throw error;
        } finally {
            open.swapGate(outerGate);
            current.leave(outer);
            // Nested checks have needed the caller until now, and only a weak reference holds it for them.
            Reference.reachabilityFence(caller);
        }
    }
}
