package dev.gate;

import org.jspecify.annotations.Nullable;

/**
 * What answers one ability in step 4 of a check: a policy's methods of that name, or the defined rules.
 *
 * @param before the policy's {@code before}, if it has one
 * @param isPolicy a policy does not get a leading {@code Class} argument
 */
record Answerer(@Nullable Overloads before, Overloads rules, boolean isPolicy) {

    /** The position of the first argument that the rule gets. */
    int offset(@Nullable Object[] arguments) {
        return isPolicy && arguments[0] instanceof Class ? 1 : 0;
    }
}
