package dev.gate;

import dev.gate.internal.names.Names;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the order of a check once for all instances of a type. The result is true for an instance exactly when
 * its own check would allow; where that cannot be had, it throws.
 */
final class Scope<T> {

    private final Evaluation steps;
    private final Setup setup;
    private final Caller caller;
    private final Class<T> type;
    private final Check check;

    Scope(Evaluation steps, Setup setup, Caller caller, Class<T> type) {
        this.steps = steps;
        this.setup = setup;
        this.caller = caller;
        this.type = type;
        this.check = steps.check();
    }

    Condition<T> condition() {
        Condition<T> rows;
        try {
            rows = rows();
        } catch (RuntimeException thrown) {
            if (!(thrown instanceof Denial)) {
                throw thrown;
            }
            rows = Condition.never();
        }
        check.requireNoArgumentsRead();
        return rows;
    }

    private Condition<T> rows() {
        Condition<T> unrestricted = restrictions();
        Condition<T> allowed = unrestricted.isConstant(false) ? unrestricted : allowed();
        return allowed.isConstant(false) ? Condition.never() : unrestricted.and(allowed);
    }

    private Condition<T> restrictions() {
        requireSameForSubtypes(setup.hooks()::restrictionsOn, "a restriction");
        Condition<T> all = Condition.always();
        for (Restriction restriction : setup.hooks().restrictionsOn(type)) {
            check.lendTo(restriction.source());
            all = all.and(Condition.<T>narrow(restriction.conditionFor(check)));
        }
        return all;
    }

    private Condition<T> allowed() {
        Decision early = steps.beforeHooks();
        if (early != null) {
            return settle(early);
        }
        requireSameForSubtypes(steps::answerer, "a policy");
        Answerer answerer = steps.answerer(type);
        if (answerer == null) {
            Condition<T> byHooks = settle(null);
            if (byHooks.isConstant(false)) {
                steps.reportUnanswered();
            }
            return byHooks;
        }
        Callback before = answerer.before() == null ? null : choose(answerer.before(), 1);
        Object opinion = before == null ? null : steps.call(before, new Object[] {check.ability()}, 0);
        if (opinion != null) {
            return settle(opinion);
        }
        Callback rule = choose(answerer.rules(), 0);
        return rule == null ? settle(null) : byRule(rule, Objects.requireNonNull(rule.rule()));
    }

    /** The callback for the caller, which may take so many leading arguments that are no row. */
    private @Nullable Callback choose(Overloads overloads, int mayTake) {
        Overloads.Group group = overloads.forCaller(caller);
        if (group == null) {
            return null;
        }
        Callback first = group.callbacks().get(0);
        if (first.reads() == Callback.Reads.ARGUMENTS
                && first.signature().argumentTypes().size() > mayTake) {
            throw check.cannotScope(
                    group + " takes the model or further arguments, so only running it on each row could tell. "
                            + "Let it take the user alone and return a Condition<" + Names.of(type) + ">.");
        }
        return first;
    }

    private Condition<T> byRule(Callback callback, Rule rule) {
        Class<?> model = rule.modelType();
        if (model != null && !model.isAssignableFrom(type)) {
            requireSameForSubtypes(model::isAssignableFrom, "the rule " + callback.source());
            return Condition.never();
        }
        Condition<T> owned = Condition.always();
        if (rule.isOwned()) {
            requireSameForSubtypes(subtype -> setup.owners().find(rule.ability(), subtype, caller), "an owner");
            owned = Condition.narrow(steps.owned(setup.owners().find(rule.ability(), type, caller)));
        }
        Condition<T> allowed = owned.isConstant(false) ? owned : settle(steps.call(callback, new Object[0], 0));
        return allowed.isConstant(false) ? allowed : owned.and(allowed);
    }

    /** Lets the after hooks see an answer as they would for a row that it does not deny. They may fill it in, or throw. */
    private Condition<T> settle(@Nullable Object answer) {
        Condition<T> rows = answer instanceof Condition<?> condition ? Condition.narrow(condition) : Condition.always();
        Decision opinion =
                answer instanceof Condition ? Decision.allow() : Callback.opinion(answer, null, setup.defaultDenial());
        Decision decision = steps.afterHooks(opinion);
        return decision != null && decision.allowed() ? rows : Condition.never();
    }

    private void requireSameForSubtypes(Function<Class<?>, @Nullable Object> lookup, String what) {
        Object own = lookup.apply(type);
        Stream.of(
                        setup.book().models().stream(),
                        setup.owners().models(),
                        setup.hooks().restrictions().stream().<Class<?>>map(Restriction::type),
                        setup.subtypes().apply(type).stream(),
                        permitted(type))
                .<Class<?>>flatMap(types -> types)
                .filter(subtype -> subtype != type
                        && type.isAssignableFrom(subtype)
                        && !Objects.equals(lookup.apply(subtype), own))
                .findFirst()
                .ifPresent(subtype -> {
                    throw check.cannotScope("the subtype " + Names.of(subtype) + " has " + what
                            + " of its own, so its rows follow other rules. "
                            + "Scope each subtype by itself, or say it for " + Names.of(type) + " as a whole.");
                });
    }

    private static Stream<Class<?>> permitted(Class<?> sealed) {
        return sealed.isSealed()
                ? Stream.of(sealed.getPermittedSubclasses())
                        .flatMap(subtype -> Stream.concat(Stream.of(subtype), permitted(subtype)))
                : Stream.empty();
    }
}
