package dev.gate;

import dev.gate.internal.names.Names;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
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
        Condition<T> rows = rows();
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
            Object answer = askForAllRows("the " + restriction.source(), () -> restriction.conditionFor(check));
            if (!(answer instanceof Condition<?> condition)) {
                return Condition.never();
            }
            all = all.and(Condition.<T>narrow(condition));
        }
        return all;
    }

    private Condition<T> allowed() {
        Object early = askForAllRows("a before hook", steps::beforeHooks);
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
        Object opinion = before == null ? null : ask(before, check.ability());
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
        Condition<T> allowed = owned.isConstant(false) ? owned : settle(ask(callback));
        return allowed.isConstant(false) ? allowed : owned.and(allowed);
    }

    /** Lets the after hooks see an answer as they would for a row that it does not deny. They may fill it in, or throw. */
    private Condition<T> settle(@Nullable Object answer) {
        Condition<T> rows = answer instanceof Condition<?> condition ? Condition.narrow(condition) : Condition.always();
        Decision opinion =
                answer instanceof Condition ? Decision.allow() : Callback.opinion(answer, null, setup.defaultDenial());
        Object settled = askForAllRows(
                "an after hook", () -> Objects.requireNonNullElse(steps.afterHooks(opinion), Decision.deny()));
        return settled instanceof Decision decision && decision.allowed() ? rows : Condition.never();
    }

    private @Nullable Object ask(Callback callback, Object... given) {
        return askForAllRows(callback.source(), () -> steps.call(callback, given, 0));
    }

    /** Runs the application's code. A row's check shows it the row's own class, so each known one must fare alike. */
    private @Nullable Object askForAllRows(String who, Supplier<@Nullable Object> step) {
        Object answer = askFor(type, step);
        if (check.rowTypeWasRead()) {
            for (Class<?> subtype : subtypes().toList()) {
                if (!Objects.equals(gist(askFor(subtype, step)), gist(answer))) {
                    throw check.cannotScope(who + " calls modelType(), and answers otherwise for the subtype "
                            + Names.of(subtype) + ". Scope each subtype by itself, or answer alike for all of "
                            + Names.of(type) + ", as with " + Names.of(type) + ".class.isAssignableFrom(..).");
                }
            }
        }
        return answer;
    }

    private @Nullable Object askFor(Class<?> rowType, Supplier<@Nullable Object> step) {
        check.standFor(rowType);
        try {
            return step.get();
        } catch (RuntimeException thrown) {
            if (thrown instanceof Denial) {
                return Decision.deny();
            }
            throw thrown;
        }
    }

    /** A list shows no denial's reason. */
    private static @Nullable Object gist(@Nullable Object answer) {
        return answer instanceof Decision decision ? Boolean.valueOf(decision.allowed()) : answer;
    }

    private void requireSameForSubtypes(Function<Class<?>, @Nullable Object> lookup, String what) {
        Object own = lookup.apply(type);
        subtypes()
                .filter(subtype -> !Objects.equals(lookup.apply(subtype), own))
                .findFirst()
                .ifPresent(subtype -> {
                    throw check.cannotScope("the subtype " + Names.of(subtype) + " has " + what
                            + " of its own, so its rows follow other rules. "
                            + "Scope each subtype by itself, or say it for " + Names.of(type) + " as a whole.");
                });
    }

    private Stream<Class<?>> subtypes() {
        return Stream.of(
                        setup.book().models().stream(),
                        setup.owners().models(),
                        setup.hooks().restrictions().stream().<Class<?>>map(Restriction::type),
                        setup.subtypes().apply(type).stream(),
                        permitted(type))
                .<Class<?>>flatMap(types -> types)
                .filter(subtype -> subtype != type && type.isAssignableFrom(subtype))
                .distinct();
    }

    private static Stream<Class<?>> permitted(Class<?> sealed) {
        return sealed.isSealed()
                ? Stream.of(sealed.getPermittedSubclasses())
                        .flatMap(subtype -> Stream.concat(Stream.of(subtype), permitted(subtype)))
                : Stream.empty();
    }
}
