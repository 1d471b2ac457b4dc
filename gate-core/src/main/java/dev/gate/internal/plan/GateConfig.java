package dev.gate.internal.plan;

import dev.gate.Check;
import dev.gate.Condition;
import dev.gate.Decision;
import dev.gate.GateEvaluated;
import dev.gate.Tally;
import dev.gate.internal.api.ApiAccess;
import dev.gate.internal.arguments.Proxies;
import dev.gate.internal.callers.Callers;
import dev.gate.internal.rules.Callback;
import dev.gate.internal.rules.HidingRule;
import dev.gate.internal.rules.Owners;
import dev.gate.internal.rules.Restriction;
import dev.gate.internal.rules.RuleBook;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Everything that a gate was built with.
 *
 * @param subtypes the subclasses that rows of a type may have
 */
public record GateConfig(
        ApiAccess api,
        Callers callers,
        RuleBook book,
        List<Restriction> restrictions,
        List<HidingRule> hidings,
        List<Callback> before,
        List<Callback> after,
        List<Consumer<? super GateEvaluated>> listeners,
        List<Tally> tallies,
        Owners owners,
        Proxies proxies,
        Decision defaultDenial,
        BiFunction<Check, Decision, ? extends RuntimeException> exception,
        Function<Class<?>, Collection<Class<?>>> subtypes,
        Warnings warnings) {

    /** Those that apply to a check of an instance of the type. Of several with one ability, it gives the first. */
    public List<HidingRule> hidingsOf(Class<?> type, String ability) {
        Set<String> seen = new HashSet<>();
        return hidings.stream()
                .filter(hiding -> hiding.covers(type, ability) && seen.add(hiding.ability()))
                .toList();
    }

    /** Allows a model that meets the condition. Otherwise it denies with the fitting {@code otherwise}, or the fallback. */
    public Decision decide(Condition<?> condition, Object model, Decision fallback) {
        return api.decide(condition, model, fallback, proxies);
    }

    public List<Restriction> restrictionsOn(Class<?> type) {
        return restrictions.stream()
                .filter(restriction -> restriction.type().isAssignableFrom(type))
                .toList();
    }
}
