package dev.gate.internal.rules;

import dev.gate.Check;
import dev.gate.Decision;
import dev.gate.Rule;
import dev.gate.internal.invoke.Invoker;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A rule or a hook.
 *
 * @param source what it is and where it was declared
 * @param rule its public description; hooks and a policy's {@code before} have none
 * @param body gives the application's code, which takes the user and what {@code reads} names. The code answers with a
 *     Boolean, a Decision, a Condition or null. Getting it may create a policy's bean.
 */
public record Callback(
        String source,
        @Nullable Rule rule,
        Signature signature,
        Reads reads,
        Supplier<BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>> body) {

    /** What a body gets besides the user. */
    public enum Reads {
        /** Nothing, so that its answer holds for every row. */
        NOTHING,
        /** The argument that its signature names, or an array if it names several. */
        ARGUMENTS,
        /** The {@link Check}. An after hook gets it in a {@link Review}. */
        CHECK
    }

    /** What an after hook gets. */
    public record Review(Check check, @Nullable Decision soFar) {}

    /** A lambda of the application's. The signature vouches for the types of what it gets. */
    @SuppressWarnings("unchecked")
    public static Callback of(
            String source, @Nullable Rule rule, Signature signature, Reads reads, BiFunction<?, ?, ?> lambda) {
        var body = (BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>) lambda;
        return new Callback(source, rule, signature, reads, () -> body);
    }

    /** The same for a check that passes so many arguments. A Kotlin function has defaults for those that are missing. */
    public Callback forCount(int arguments) {
        return arguments < argumentCount() && body instanceof Invoker method
                ? new Callback(source, rule, signature.taking(arguments), reads, method.taking(arguments + 1))
                : this;
    }

    public Rule requiredRule() {
        return Objects.requireNonNull(rule);
    }

    /** How many of the check's arguments the body gets. */
    public int argumentCount() {
        return reads == Reads.ARGUMENTS ? signature.argumentTypes().size() : 0;
    }
}
