package dev.gate;

import org.jspecify.annotations.Nullable;

/**
 * Counts checks. It learns less than a listener and costs less, since no steps are recorded for it. Its arguments come
 * from a bounded set, whatever callers ask.
 */
@FunctionalInterface
public interface Tally {

    /**
     * Hears of a check that has reached its decision.
     *
     * @param ability in camel case; {@code null} if no rule has the name
     * @param guard as {@link Check#guard()} gives it
     */
    void count(@Nullable String ability, @Nullable String guard, boolean allowed);
}
