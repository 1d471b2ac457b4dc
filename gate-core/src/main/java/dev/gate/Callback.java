package dev.gate;

import org.jspecify.annotations.Nullable;

/**
 * A rule or a hook, ready to be called.
 *
 * @param source what it is and where it was declared
 * @param rule its public description; hooks and a policy's {@code before} have none
 * @param readsCheck whether the body needs the {@link Check}, which is made only on demand
 */
record Callback(String source, @Nullable Rule rule, Signature signature, boolean readsCheck, Body body) {

    /** The application's code. It answers with a Boolean, a Decision or null. */
    @FunctionalInterface
    interface Body {

        @Nullable
        Object answer(@Nullable Object user, @Nullable Object[] arguments, int offset, @Nullable Check check);
    }

    /** Calls the body for a caller and arguments that the signature has accepted. */
    @Nullable
    Object answer(Caller caller, @Nullable Object[] arguments, int offset, @Nullable Check check) {
        Class<?> userType = signature.userType();
        return body.answer(userType == null ? caller.user() : caller.as(userType), arguments, offset, check);
    }
}
