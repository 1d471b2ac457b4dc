package dev.gate.internal.rules;

import dev.gate.Check;
import dev.gate.Condition;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A condition that every instance of a type must meet, in every check and every scope. */
public record Restriction(Class<?> type, Function<Check, ? extends @Nullable Condition<?>> rule, String source) {

    /** Whether it applies to an argument of this class. It applies to instances alone, not to null or to a class. */
    public boolean covers(Class<?> argument) {
        return argument != Void.class && argument != Class.class && type.isAssignableFrom(argument);
    }

    /** A restriction that returns null denies every model. */
    public Condition<?> conditionFor(Check check) {
        Condition<?> condition = rule.apply(check);
        return condition != null ? condition : Condition.never();
    }
}
