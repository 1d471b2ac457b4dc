package dev.gate;

import dev.gate.internal.names.Names;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What the arguments of a check say about its model. */
final class Arguments {

    private Arguments() {}

    /** Java passes a lone {@code null} as a null array; it means a model that is missing. */
    static @Nullable Object[] of(@Nullable Object @Nullable [] varargs) {
        return varargs == null ? new @Nullable Object[1] : varargs;
    }

    static boolean missModel(@Nullable Object[] arguments) {
        return arguments.length > 0 && arguments[0] == null;
    }

    static @Nullable Class<?> modelType(@Nullable Object[] arguments) {
        Object first = arguments.length == 0 ? null : arguments[0];
        if (first == null) {
            return null;
        }
        return first instanceof Class<?> type ? type : first.getClass();
    }

    /** What a policy's {@code before} gets: the ability, then the arguments from {@code offset} on. */
    static @Nullable Object[] afterAbility(String ability, @Nullable Object[] arguments, int offset) {
        @Nullable Object[] named = new @Nullable Object[arguments.length - offset + 1];
        named[0] = ability;
        System.arraycopy(arguments, offset, named, 1, arguments.length - offset);
        return named;
    }

    /** The types from {@code offset} on, never the values, which may be secret. */
    static String describe(@Nullable Object[] arguments, int offset) {
        StringJoiner types = new StringJoiner(", ", "(", ")");
        for (int i = offset; i < arguments.length; i++) {
            Object argument = arguments[i];
            if (argument instanceof Class<?> type) {
                types.add(Names.of(type) + ".class");
            } else {
                types.add(argument == null ? "null" : Names.of(argument.getClass()));
            }
        }
        return types.toString();
    }
}
