package dev.gate;

import dev.gate.internal.names.Names;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One check, step by step. A {@link Scope} borrows the steps that are the same for every row. */
final class Evaluation {

    private final Pipeline pipeline;
    private final Setup setup;
    private final Caller caller;
    private final @Nullable AbilityRules rules;
    private final String ability;
    private final @Nullable Object[] arguments;
    private final @Nullable Trace trace;
    private @Nullable Check check;
    private @Nullable Answerer answerer;

    private Evaluation(
            Pipeline pipeline, Caller caller, String name, @Nullable Object[] arguments, @Nullable Trace trace) {
        this.pipeline = pipeline;
        this.setup = pipeline.setup();
        this.caller = caller;
        this.rules = setup.book().find(name);
        this.ability = rules != null ? rules.name() : Names.camel(name);
        this.arguments = arguments;
        this.trace = trace;
    }

    static Evaluation ofCheck(
            Pipeline pipeline, Caller caller, String name, @Nullable Object[] arguments, @Nullable Trace trace) {
        return new Evaluation(pipeline, caller, name, arguments, trace);
    }

    static Evaluation ofScope(Pipeline pipeline, Caller caller, String name, Class<?> type) {
        Evaluation evaluation = new Evaluation(pipeline, caller, name, new Object[] {type}, null);
        evaluation.check = Check.ofScope(pipeline, caller, evaluation.ability, type);
        return evaluation;
    }

    /** The order of a check. */
    Decision decide() {
        Decision veto = veto();
        if (veto != null) {
            return veto;
        }
        Decision decision = beforeHooks();
        if (decision == null) {
            decision = rule();
        }
        decision = afterHooks(decision);
        return decision != null ? decision : noOpinion();
    }

    private @Nullable Decision veto() {
        if (Arguments.missModel(arguments)) {
            return byDefault("veto", "the first argument is null");
        }
        List<Restriction> restrictions = setup.hooks().restrictions();
        @Nullable
        Object[] instances = restrictions.isEmpty() ? arguments : Containers.opened(arguments, setup.proxies());
        for (Restriction restriction : restrictions) {
            Decision denial = violationOf(restriction, instances);
            if (denial != null) {
                return denial;
            }
        }
        return null;
    }

    private @Nullable Decision violationOf(Restriction restriction, @Nullable Object[] instances) {
        Condition<?> condition = null;
        for (Object argument : instances) {
            if (argument == null
                    || argument instanceof Class
                    || !restriction.type().isInstance(argument)) {
                continue;
            }
            if (trace != null) {
                trace.calling(restriction.source(), null);
            }
            condition = condition != null ? condition : restriction.conditionFor(check());
            Decision decision = condition.decide(argument, Decision.denyAsNotFound());
            if (trace != null) {
                trace.required(condition, decision);
            }
            if (decision.denied()) {
                return decision;
            }
        }
        return null;
    }

    @Nullable
    Decision beforeHooks() {
        for (Callback hook : setup.hooks().before()) {
            Decision opinion = accepts(hook) ? ask(hook, arguments, 0) : null;
            if (opinion != null) {
                return opinion;
            }
        }
        return null;
    }

    private @Nullable Decision rule() {
        Answerer found = answerer(Arguments.modelType(arguments));
        answerer = found;
        if (found == null) {
            return null;
        }
        int offset = found.offset(arguments);
        Overloads before = found.before();
        Decision opinion =
                before == null ? null : choose(before, Arguments.afterAbility(ability, arguments, offset), 0);
        return opinion != null ? opinion : choose(found.rules(), arguments, offset);
    }

    private @Nullable Decision choose(Overloads overloads, @Nullable Object[] given, int offset) {
        Overloads.Group group = overloads.forCaller(caller);
        if (group == null) {
            if (trace != null) {
                trace.skipped(overloads, caller);
            }
            return null;
        }
        Callback callback = group.forArguments(given, offset);
        if (callback == null) {
            if (trace != null) {
                trace.misfit(group, setup.defaultDenial(), given, offset);
            }
            return setup.defaultDenial();
        }
        if (!accepts(callback)) {
            return null;
        }
        Rule rule = callback.rule();
        if (rule != null && callback.reads() != Callback.Reads.CHECK) {
            pipeline.surplusModels().notice(rule, arguments, offset);
            if (rule.argumentTypes().isEmpty() && wrapsAModelWithItsOwnRule()) {
                return byDefault(
                        callback.source(),
                        "a policy answers for a model inside the first argument. " + Containers.ADVICE);
            }
        }
        Decision unmet = rule != null && rule.needsInstance() ? unmetNeed(rule, callback.source()) : null;
        return unmet != null ? unmet : ask(callback, given, offset);
    }

    /** A rule that never sees the container would otherwise answer in place of that model's policy. */
    private boolean wrapsAModelWithItsOwnRule() {
        Object first = model();
        return first != null
                && answerer != null
                && !answerer.isPolicy()
                && Containers.include(first.getClass())
                && Stream.of(Containers.opened(new Object[] {first}, setup.proxies()))
                        .map(held -> held == null ? null : answerer(held.getClass()))
                        .anyMatch(own -> own != null && own.isPolicy());
    }

    /** A condition and ownership both need an instance, and ownership needs it to be the caller's. */
    private @Nullable Decision unmetNeed(Rule rule, String source) {
        Object model = model();
        Class<?> wanted = Objects.requireNonNull(rule.modelType());
        if (model == null || model instanceof Class || !wanted.isInstance(model)) {
            return byDefault(
                    source,
                    "it needs an instance of " + Names.of(wanted) + ", and got " + Arguments.describe(arguments, 0));
        }
        if (!rule.isOwned()) {
            return null;
        }
        Condition<?> owned = owned(setup.owners().find(ability, model.getClass(), caller));
        Decision decision = owned.decide(model, setup.defaultDenial());
        if (trace != null) {
            trace.calling("ownership for " + source, rule);
            trace.required(owned, decision);
        }
        return decision.denied() ? decision : null;
    }

    Condition<?> owned(@Nullable Owner owner) {
        return owner == null ? Condition.never() : owner.ownedBy(caller);
    }

    @Nullable
    Decision afterHooks(@Nullable Decision soFar) {
        Decision decision = soFar;
        for (Callback hook : setup.hooks().after()) {
            if (!accepts(hook)) {
                continue;
            }
            Decision opinion = (Decision) call(hook, new @Nullable Object[] {decision}, 0);
            if (trace != null && decision != null && opinion != null) {
                trace.overruled(opinion);
            } else if (trace != null) {
                trace.answered(opinion, opinion);
            }
            decision = decision != null ? decision : opinion;
        }
        return decision;
    }

    private Decision noOpinion() {
        Object user = caller.user();
        if (answerer == null) {
            reportUnanswered();
            Set<String> known = setup.book().names();
            if (trace != null) {
                trace.note(
                        "default",
                        setup.defaultDenial(),
                        () -> (setup.defaultDenial() + ", since no rule answers this ability. "
                                        + (known.contains(ability) ? "" : Names.didYouMean(ability, known)))
                                .strip());
            }
            return setup.defaultDenial();
        }
        if (user != null && !answerer.rules().takes(caller)) {
            pipeline.unknownUsers().skipped(user, answerer.rules());
        }
        if (trace != null) {
            trace.noOpinion(setup.defaultDenial());
        }
        return setup.defaultDenial();
    }

    void reportUnanswered() {
        pipeline.unanswered().report(ability, Arguments.modelType(arguments));
    }

    private Decision byDefault(String source, String reason) {
        Decision denial = setup.defaultDenial();
        if (trace != null) {
            trace.byDefault(source, denial, reason);
        }
        return denial;
    }

    private boolean accepts(Callback callback) {
        boolean accepts = callback.signature().accepts(caller);
        if (!accepts && trace != null) {
            trace.skipped(callback.source(), caller);
        }
        return accepts;
    }

    private @Nullable Decision ask(Callback callback, @Nullable Object[] given, int offset) {
        Object answer = call(callback, given, offset);
        Decision opinion = Callback.opinion(answer, model(), setup.defaultDenial());
        if (trace != null) {
            trace.answered(answer, opinion);
        }
        return opinion;
    }

    @Nullable
    Object call(Callback callback, @Nullable Object[] given, int offset) {
        if (trace != null) {
            trace.calling(callback.source(), callback.rule());
        }
        if (callback.reads() != Callback.Reads.CHECK) {
            return callback.answer(caller, given, offset, null);
        }
        Check asked = check();
        asked.lendTo(callback.source());
        return callback.answer(caller, given, offset, asked);
    }

    private @Nullable Object model() {
        return arguments.length == 0 ? null : arguments[0];
    }

    @Nullable
    Answerer answerer(@Nullable Class<?> model) {
        return rules == null ? null : rules.answerer(model);
    }

    @Nullable
    AbilityRules rules() {
        return rules;
    }

    Check check() {
        if (check == null) {
            check = Check.of(pipeline, caller, ability, arguments);
        }
        return check;
    }
}
