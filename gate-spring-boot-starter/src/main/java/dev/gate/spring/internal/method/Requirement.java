package dev.gate.spring.internal.method;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A check that a method needs, with its arguments worked out. Equal requirements are checked once.
 *
 * @param model the class to pass first, if any
 * @param parameters the positions of the method's arguments to pass
 */
public record Requirement(
        String ability,
        @Nullable Class<?> model,
        List<Integer> parameters,
        @Nullable String guard) {

    @Nullable
    Object[] arguments(@Nullable Object[] ofMethod) {
        int offset = model == null ? 0 : 1;
        @Nullable Object[] arguments = new @Nullable Object[offset + parameters.size()];
        if (model != null) {
            arguments[0] = model;
        }
        for (int i = offset; i < arguments.length; i++) {
            arguments[i] = ofMethod[parameters.get(i - offset)];
        }
        return arguments;
    }
}
