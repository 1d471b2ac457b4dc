package dev.gate;

import dev.gate.internal.invoke.Invoker;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A rule or a hook, ready to be called.
 *
 * @param source what it is and where it was declared
 * @param rule its public description; hooks and a policy's {@code before} have none
 */
record Callback(String source, @Nullable Rule rule, Signature signature, Reads reads, Body body) {

    /** What a body looks at besides the user. */
    enum Reads {
        /** Nothing, so that its answer holds for every row. */
        NOTHING,
        /** The arguments that its signature names. */
        ARGUMENTS,
        /** The {@link Check}, which is made only on demand. */
        CHECK
    }

    /** The application's code. It answers with a Boolean, a Decision, a Condition or null. */
    @FunctionalInterface
    interface Body {

        @Nullable
        Object answer(@Nullable Object user, @Nullable Object[] arguments, int offset, @Nullable Check check);

        /** The shortest way to a body that takes the user, perhaps the model, and no check. */
        default BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> direct() {
            return (user, model) -> answer(user, new @Nullable Object[] {model}, 0, null);
        }
    }

    /** A method of a policy or of another object. */
    record MethodBody(Invoker invoker) implements Body {

        @Override
        public @Nullable Object answer(
                @Nullable Object user, @Nullable Object[] arguments, int offset, @Nullable Check check) {
            return invoker.invoke(user, arguments, offset);
        }

        @Override
        public BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> direct() {
            return invoker.call();
        }
    }

    /** Calls the body for a caller and arguments that the signature has accepted. */
    @Nullable
    Object answer(Caller caller, @Nullable Object[] arguments, int offset, @Nullable Check check) {
        Class<?> userType = signature.userType();
        return body.answer(userType == null ? caller.user() : caller.as(userType), arguments, offset, check);
    }

    /** What an answer means for a model. A condition needs an instance. */
    static @Nullable Decision opinion(@Nullable Object answer, @Nullable Object model, Decision defaultDenial) {
        if (answer instanceof Boolean allowed) {
            return allowed ? Decision.allow() : defaultDenial;
        }
        if (answer instanceof Condition<?> condition) {
            return model == null || model instanceof Class ? defaultDenial : condition.decide(model, defaultDenial);
        }
        return (Decision) answer;
    }
}
