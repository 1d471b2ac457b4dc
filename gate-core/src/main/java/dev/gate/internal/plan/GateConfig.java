package dev.gate.internal.plan;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.internal.api.ApiAccess;
import dev.gate.internal.arguments.Proxies;
import dev.gate.internal.rules.Hooks;
import dev.gate.internal.rules.Owners;
import dev.gate.internal.rules.RuleBook;
import java.util.Collection;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Everything that a gate was built with.
 *
 * @param subtypes the subclasses that rows of a type may have
 */
public record GateConfig(
        ApiAccess api,
        RuleBook book,
        Hooks hooks,
        Owners owners,
        Proxies proxies,
        Decision defaultDenial,
        BiFunction<Check, Decision, ? extends RuntimeException> exception,
        Function<Class<?>, Collection<Class<?>>> subtypes,
        Warnings warnings) {}
