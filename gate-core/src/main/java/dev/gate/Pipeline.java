package dev.gate;

import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** Runs checks and scopes for a caller, who is then also the caller of the checks that their rules make. */
final class Pipeline {

    private static final System.Logger LOG = System.getLogger(Gate.class.getName());

    private final Setup setup;
    private final Tally[] tallies;
    private final Callers callers;
    private final UnansweredAbilities unanswered;
    private final UnknownUsers unknownUsers;

    Pipeline(Setup setup, Logins logins) {
        this.setup = setup;
        this.tallies = setup.hooks().tallies().toArray(Tally[]::new);
        this.callers = new Callers(logins, setup.proxies());
        this.unanswered = new UnansweredAbilities(setup.book().names());
        this.unknownUsers = new UnknownUsers(setup.book().rules());
    }

    Setup setup() {
        return setup;
    }

    Callers callers() {
        return callers;
    }

    UnansweredAbilities unanswered() {
        return unanswered;
    }

    UnknownUsers unknownUsers() {
        return unknownUsers;
    }

    Decision check(Callers.Seat seat, Caller caller, String name, @Nullable Object[] arguments) {
        AbilityRules rules = setup.book().find(name);
        Object user = caller.user();
        Object model = arguments.length == 1 ? arguments[0] : null;
        Shortcut shortcut =
                rules == null || user == null || model == null ? null : rules.shortcut(model.getClass(), caller, setup);
        boolean logged = LOG.isLoggable(System.Logger.Level.DEBUG);
        if (shortcut == null || logged) {
            return evaluate(
                    seat,
                    caller,
                    name,
                    arguments,
                    logged || !setup.hooks().listeners().isEmpty() ? new Trace() : null);
        }
        Decision decision;
        Caller outer = seat.take(caller);
        try {
            decision = shortcut.decide(caller, arguments, setup.defaultDenial());
        } catch (RuntimeException thrown) {
            decision = denialIn(thrown);
        } finally {
            seat.leave(outer);
            // The seat holds the caller only weakly.
            Reference.reachabilityFence(caller);
        }
        return counted(rules, caller, decision);
    }

    private Decision counted(@Nullable AbilityRules rules, Caller caller, Decision decision) {
        for (Tally tally : tallies) {
            tally.count(rules == null ? null : rules.name(), caller.guardName(), decision.allowed());
        }
        return decision;
    }

    /** Goes through every step of a check, and tells the listeners. */
    Decision evaluate(
            Callers.Seat seat, Caller caller, String name, @Nullable Object[] arguments, @Nullable Trace trace) {
        Evaluation evaluation =
                Evaluation.ofCheck(this, caller, name, setup.proxies().unwrapAll(arguments), trace);
        Decision decision;
        Caller outer = seat.take(caller);
        try {
            decision = evaluation.decide();
        } catch (RuntimeException thrown) {
            decision = denialIn(thrown);
            if (trace != null) {
                trace.threw(decision);
            }
        } finally {
            seat.leave(outer);
            Reference.reachabilityFence(caller);
        }
        if (trace != null) {
            GateEvaluated event = new GateEvaluated(evaluation.check(), trace.close(evaluation.check(), decision));
            if (decision.denied()) {
                LOG.log(System.Logger.Level.DEBUG, event.explanation()::toString);
            }
            setup.hooks().listeners().forEach(listener -> listener.accept(event));
        }
        return counted(evaluation.rules(), caller, decision);
    }

    <T> Condition<T> scope(Callers.Seat seat, Caller caller, String name, Class<T> type) {
        Caller outer = seat.take(caller);
        try {
            return new Scope<>(Evaluation.ofScope(this, caller, name, type), setup, caller, type).condition();
        } finally {
            seat.leave(outer);
            Reference.reachabilityFence(caller);
        }
    }

    private static Decision denialIn(RuntimeException thrown) {
        if (thrown instanceof Denial denial) {
            // Anybody can implement Denial, and throwing one must never grant.
            return denial.decision().denied() ? denial.decision() : Decision.deny();
        }
        throw thrown;
    }
}
