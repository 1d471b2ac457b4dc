package dev.gate;

import java.lang.ref.Reference;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs checks and scopes for a caller, who is then also the caller of the checks that their rules make. */
final class Pipeline {

    private static final System.Logger LOG = System.getLogger(Gate.class.getName());

    private final Setup setup;
    private final Tally[] tallies;
    private final Callers callers;
    private final Shortcuts shortcuts;
    private final UnansweredAbilities unanswered;
    private final UnknownUsers unknownUsers;
    private final SurplusModels surplusModels = new SurplusModels();

    Pipeline(Setup setup, Logins logins, Supplier<? extends Supplier<?>> threadLogin) {
        this.setup = setup;
        this.shortcuts = new Shortcuts(setup);
        this.tallies = setup.hooks().tallies().toArray(Tally[]::new);
        this.callers = new Callers(logins, threadLogin, setup.proxies());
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

    SurplusModels surplusModels() {
        return surplusModels;
    }

    Decision check(Seat seat, Caller caller, String name, @Nullable Object[] arguments) {
        return arguments.length == 1
                ? checkOne(seat, caller, name, arguments[0])
                : inFull(seat, caller, name, arguments);
    }

    Decision checkOne(Seat seat, Caller caller, String name, @Nullable Object model) {
        Object user = caller.user();
        if (user != null && model != null) {
            Shortcut shortcut = shortcuts.find(name, model.getClass(), user.getClass(), caller);
            if (shortcut != null && shortcut.call() != null) {
                return take(shortcut, seat, caller, model);
            }
        }
        return inFull(seat, caller, name, new @Nullable Object[] {model});
    }

    private Decision inFull(Seat seat, Caller caller, String name, @Nullable Object[] arguments) {
        boolean watched = !setup.hooks().listeners().isEmpty() || LOG.isLoggable(System.Logger.Level.DEBUG);
        return evaluate(seat, caller, name, arguments, watched ? new Trace() : null);
    }

    private Decision take(Shortcut shortcut, Seat seat, Caller caller, Object model) {
        Object answer;
        Decision opinion;
        if (seat.isDeep()) {
            seat.watch(new Circles.Question(caller.user(), shortcut.spelling(), new Object[] {model}, false));
        }
        Seat.Outer outer = seat.take(caller);
        try {
            answer = Objects.requireNonNull(shortcut.call()).apply(caller.user(), model);
            opinion = Callback.opinion(answer, model, setup.defaultDenial());
        } catch (RuntimeException thrown) {
            answer = thrown;
            opinion = denialIn(thrown);
        } catch (StackOverflowError error) {
            seat.overflowed(outer, error);
            throw error;
        } finally {
            seat.leave(outer);
            // The seat holds the caller only weakly.
            Reference.reachabilityFence(caller);
        }
        Decision decision = opinion != null ? opinion : setup.defaultDenial();
        if (decision.denied() && LOG.isLoggable(System.Logger.Level.DEBUG)) {
            Check check = Check.of(this, caller, shortcut.rules().name(), new Object[] {model});
            log(Trace.ofOneRule(Objects.requireNonNull(shortcut.rule()), answer, decision)
                    .close(check, decision));
        }
        return tallies.length == 0 ? decision : counted(shortcut.rules(), caller, decision);
    }

    private static void log(Explanation denial) {
        LOG.log(System.Logger.Level.DEBUG, denial::toString);
    }

    private Decision counted(@Nullable AbilityRules rules, Caller caller, Decision decision) {
        for (Tally tally : tallies) {
            tally.count(rules == null ? null : rules.name(), caller.guardName(), decision.allowed());
        }
        return decision;
    }

    /** Goes through every step of a check, and tells the listeners. */
    Decision evaluate(Seat seat, Caller caller, String name, @Nullable Object[] arguments, @Nullable Trace trace) {
        @Nullable Object[] unwrapped = setup.proxies().unwrapAll(arguments);
        Evaluation evaluation = Evaluation.ofCheck(this, caller, name, unwrapped, trace);
        Decision decision;
        if (seat.isDeep()) {
            seat.watch(new Circles.Question(caller.user(), name, unwrapped, false));
        }
        Seat.Outer outer = seat.take(caller);
        try {
            decision = evaluation.decide();
        } catch (RuntimeException thrown) {
            decision = denialIn(thrown);
            if (trace != null) {
                trace.threw(decision);
            }
        } catch (StackOverflowError error) {
            seat.overflowed(outer, error);
            throw error;
        } finally {
            seat.leave(outer);
            Reference.reachabilityFence(caller);
        }
        if (trace != null) {
            GateEvaluated event = new GateEvaluated(evaluation.check(), trace.close(evaluation.check(), decision));
            if (decision.denied()) {
                log(event.explanation());
            }
            setup.hooks().listeners().forEach(listener -> listener.accept(event));
        }
        return counted(evaluation.rules(), caller, decision);
    }

    <T> Condition<T> scope(Seat seat, Caller caller, String name, Class<T> type) {
        if (seat.isDeep()) {
            seat.watch(new Circles.Question(caller.user(), name, new Object[] {type}, true));
        }
        Seat.Outer outer = seat.take(caller);
        try {
            return new Scope<>(Evaluation.ofScope(this, caller, name, type), setup, caller, type).condition();
        } catch (StackOverflowError error) {
            seat.overflowed(outer, error);
            throw error;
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
