package dev.gate;

import java.util.Collection;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Everything that a gate was built with.
 *
 * @param subtypes the subclasses that rows of a type may have
 */
record Setup(
        RuleBook book,
        Hooks hooks,
        Owners owners,
        Proxies proxies,
        Decision defaultDenial,
        BiFunction<Check, Decision, ? extends RuntimeException> exception,
        Function<Class<?>, Collection<Class<?>>> subtypes) {}
