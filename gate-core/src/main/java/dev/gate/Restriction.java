package dev.gate;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A condition that every instance of a type must meet, in every check and every scope. */
record Restriction(Class<?> type, Function<Check, ? extends @Nullable Condition<?>> rule, String source) {

    /** Having nothing to say denies. */
    Condition<?> conditionFor(Check check) {
        Condition<?> condition = rule.apply(check);
        return condition != null ? condition : Condition.never();
    }
}
