package dev.gate;

import dev.gate.internal.names.Names;
import java.lang.ref.Reference;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The order of a check. Without hooks or listeners, a policy method is reached without allocating. */
final class Pipeline {

    private final RuleBook book;
    private final Hooks hooks;
    private final Callers callers;
    private final Proxies proxies;
    private final Decision defaultDenial;
    private final BiFunction<Decision, @Nullable String, ? extends RuntimeException> exception;
    private final UnansweredAbilities unanswered;
    private final UnknownUsers unknownUsers;
    private final boolean hooked;
    private final boolean heard;

    Pipeline(
            RuleBook book,
            Hooks hooks,
            Logins logins,
            Proxies proxies,
            Decision defaultDenial,
            BiFunction<Decision, @Nullable String, ? extends RuntimeException> exception) {
        this.book = book;
        this.hooks = hooks;
        this.callers = new Callers(logins, proxies);
        this.proxies = proxies;
        this.defaultDenial = defaultDenial;
        this.exception = exception;
        this.unanswered = new UnansweredAbilities(book.names());
        this.unknownUsers = new UnknownUsers(book.rules());
        this.hooked = !hooks.isEmpty();
        this.heard = !hooks.listeners().isEmpty();
    }

    RuleBook book() {
        return book;
    }

    Callers callers() {
        return callers;
    }

    Proxies proxies() {
        return proxies;
    }

    RuntimeException exception(Decision denial, @Nullable String guard) {
        return exception.apply(denial, guard);
    }

    /** Runs one check for a resolved caller, and tells the listeners. */
    Decision check(Callers.Seat seat, Caller caller, String name, @Nullable Object[] given, @Nullable Trace wanted) {
        AbilityRules rules = book.find(name);
        String ability = rules != null ? rules.name() : Names.camel(name);
        @Nullable Object[] arguments = proxies.unwrapAll(given);
        Trace trace = wanted == null && heard ? new Trace() : wanted;
        Check check = hooked || trace != null ? new Check(this, caller, ability, arguments) : null;

        Decision decision;
        Caller outer = seat.take(caller);
        try {
            decision = decide(caller, ability, rules, arguments, check, trace);
        } catch (RuntimeException thrown) {
            decision = denialIn(thrown);
            if (trace != null) {
                trace.threw(decision);
            }
        } finally {
            seat.leave(outer);
            // The seat holds the caller only weakly.
            Reference.reachabilityFence(caller);
        }
        if (trace != null && check != null) {
            GateEvaluated event = new GateEvaluated(check, trace.close(check, decision));
            hooks.listeners().forEach(listener -> listener.accept(event));
        }
        return decision;
    }

    private Decision decide(
            Caller caller,
            String ability,
            @Nullable AbilityRules rules,
            @Nullable Object[] arguments,
            @Nullable Check check,
            @Nullable Trace trace) {
        if (Arguments.missModel(arguments)) {
            return byDefault("veto", "the first argument is null", trace);
        }
        Decision decision = hooked ? beforeHooks(caller, arguments, check, trace) : null;
        Answerer answerer = null;
        if (decision == null && rules != null) {
            answerer = rules.answerer(Arguments.modelType(arguments));
            decision = answerer == null ? null : rule(answerer, caller, ability, arguments, check, trace);
        }
        if (hooked) {
            decision = afterHooks(decision, caller, check, trace);
        }
        if (decision != null) {
            return decision;
        }
        return answerer == null ? unanswered(ability, arguments, trace) : undecided(answerer, caller, trace);
    }

    private @Nullable Decision beforeHooks(
            Caller caller, @Nullable Object[] arguments, @Nullable Check check, @Nullable Trace trace) {
        for (Callback hook : hooks.before()) {
            Decision opinion = accepts(hook, caller, trace) ? ask(hook, caller, arguments, 0, check, trace) : null;
            if (opinion != null) {
                return opinion;
            }
        }
        return null;
    }

    private @Nullable Decision rule(
            Answerer answerer,
            Caller caller,
            String ability,
            @Nullable Object[] arguments,
            @Nullable Check check,
            @Nullable Trace trace) {
        int offset = answerer.offset(arguments);
        Overloads before = answerer.before();
        if (before != null) {
            @Nullable Object[] named = new @Nullable Object[arguments.length - offset + 1];
            named[0] = ability;
            System.arraycopy(arguments, offset, named, 1, arguments.length - offset);
            Decision opinion = choose(before, caller, ability, named, 0, check, trace);
            if (opinion != null) {
                return opinion;
            }
        }
        return choose(answerer.rules(), caller, ability, arguments, offset, check, trace);
    }

    private @Nullable Decision choose(
            Overloads overloads,
            Caller caller,
            String ability,
            @Nullable Object[] arguments,
            int offset,
            @Nullable Check check,
            @Nullable Trace trace) {
        Overloads.Group group = overloads.forCaller(caller);
        if (group == null) {
            if (trace != null) {
                trace.skipped(overloads, caller);
            }
            return null;
        }
        Callback callback = group.forArguments(arguments, offset);
        if (callback == null) {
            if (trace != null) {
                trace.misfit(group, defaultDenial, arguments, offset);
            }
            return defaultDenial;
        }
        if (caller.user() == null && !accepts(callback, caller, trace)) {
            return null;
        }
        Check asked = check == null && callback.readsCheck() ? new Check(this, caller, ability, arguments) : check;
        return ask(callback, caller, arguments, offset, asked, trace);
    }

    private @Nullable Decision afterHooks(
            @Nullable Decision soFar, Caller caller, @Nullable Check check, @Nullable Trace trace) {
        Decision decision = soFar;
        for (Callback hook : hooks.after()) {
            if (!accepts(hook, caller, trace)) {
                continue;
            }
            Decision opinion = opinion(hook, caller, new @Nullable Object[] {decision}, 0, check, trace);
            if (trace != null && decision != null && opinion != null) {
                trace.overruled(hook, opinion);
            } else if (trace != null) {
                trace.answered(hook, opinion);
            }
            decision = decision != null ? decision : opinion;
        }
        return decision;
    }

    private static boolean accepts(Callback callback, Caller caller, @Nullable Trace trace) {
        boolean accepts = callback.signature().accepts(caller);
        if (!accepts && trace != null) {
            trace.skipped(callback.source(), caller);
        }
        return accepts;
    }

    private @Nullable Decision ask(
            Callback callback,
            Caller caller,
            @Nullable Object[] arguments,
            int offset,
            @Nullable Check check,
            @Nullable Trace trace) {
        Decision opinion = opinion(callback, caller, arguments, offset, check, trace);
        if (trace != null) {
            trace.answered(callback, opinion);
        }
        return opinion;
    }

    private @Nullable Decision opinion(
            Callback callback,
            Caller caller,
            @Nullable Object[] arguments,
            int offset,
            @Nullable Check check,
            @Nullable Trace trace) {
        if (trace != null) {
            trace.calling(callback);
        }
        Object answer = callback.answer(caller, arguments, offset, check);
        if (answer instanceof Boolean allowed) {
            return allowed ? Decision.allow() : defaultDenial;
        }
        return (Decision) answer;
    }

    private Decision unanswered(String ability, @Nullable Object[] arguments, @Nullable Trace trace) {
        unanswered.report(ability, Arguments.modelType(arguments));
        if (trace != null) {
            trace.note(
                    "default",
                    defaultDenial,
                    () -> (defaultDenial + ", since no rule answers this ability. "
                                    + (book.names().contains(ability) ? "" : Names.didYouMean(ability, book.names())))
                            .strip());
        }
        return defaultDenial;
    }

    private Decision undecided(Answerer answerer, Caller caller, @Nullable Trace trace) {
        Object user = caller.user();
        if (user != null && !answerer.rules().takes(caller)) {
            unknownUsers.skipped(user, answerer.rules());
        }
        return byDefault("default", "nothing had an opinion", trace);
    }

    private Decision byDefault(String source, String reason, @Nullable Trace trace) {
        if (trace != null) {
            trace.note(source, defaultDenial, () -> defaultDenial + ", since " + reason);
        }
        return defaultDenial;
    }

    private static Decision denialIn(RuntimeException thrown) {
        if (thrown instanceof Denial denial) {
            // Anybody can implement Denial, and throwing one must never grant.
            return denial.decision().denied() ? denial.decision() : Decision.deny();
        }
        throw thrown;
    }
}
