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
