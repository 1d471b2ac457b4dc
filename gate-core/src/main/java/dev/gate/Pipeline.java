package dev.gate;

import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** Runs checks and scopes for a caller, who is then also the caller of the checks that their rules make. */
final class Pipeline {

    private final Setup setup;
    private final Callers callers;
    private final UnansweredAbilities unanswered;
    private final UnknownUsers unknownUsers;

    Pipeline(Setup setup, Logins logins) {
        this.setup = setup;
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
        if (shortcut == null) {
            return evaluate(
                    seat, caller, name, arguments, setup.hooks().listeners().isEmpty() ? null : new Trace());
        }
        Caller outer = seat.take(caller);
        try {
            return shortcut.decide(caller, arguments, setup.defaultDenial());
        } catch (RuntimeException thrown) {
            return denialIn(thrown);
        } finally {
            seat.leave(outer);
            // The seat holds the caller only weakly.
            Reference.reachabilityFence(caller);
        }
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
            setup.hooks().listeners().forEach(listener -> listener.accept(event));
        }
        return decision;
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
