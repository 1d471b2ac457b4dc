package dev.gate.internal.plan;

import dev.gate.Tally;
import org.jspecify.annotations.Nullable;

/** A {@link Tally} for one ability. A plan keeps it, so that a counter need not look the ability up in every check. */
@FunctionalInterface
public interface AbilityTally {

    void count(@Nullable String guard, boolean allowed);

    default AbilityTally andThen(AbilityTally next) {
        return (guard, allowed) -> {
            count(guard, allowed);
            next.count(guard, allowed);
        };
    }

    static AbilityTally of(Tally tally, @Nullable String ability) {
        return tally instanceof Source source
                ? source.forAbility(ability)
                : (guard, allowed) -> tally.count(ability, guard, allowed);
    }

    /** A tally that makes its own. */
    interface Source extends Tally {

        AbilityTally forAbility(@Nullable String ability);

        @Override
        default void count(@Nullable String ability, @Nullable String guard, boolean allowed) {
            forAbility(ability).count(guard, allowed);
        }
    }
}
