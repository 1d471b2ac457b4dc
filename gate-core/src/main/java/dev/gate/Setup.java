package dev.gate;

import java.util.Collection;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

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
        BiFunction<Decision, @Nullable String, ? extends RuntimeException> exception,
        Function<Class<?>, Collection<Class<?>>> subtypes) {}
