package dev.gate.internal.arguments;

import dev.gate.internal.names.Names;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Reads the arguments of a check. They travel as two values, so that the usual check needs no array: {@code model} is the
 * first argument, and {@code several} has all of them, or is null if there is exactly one.
 */
public final class Arguments {

    private Arguments() {}

    /** Java passes a lone {@code null} as a null array, which stands for a missing model. */
    public static @Nullable Object model(@Nullable Object @Nullable [] varargs) {
        return varargs == null || varargs.length == 0 ? null : varargs[0];
    }

    public static @Nullable Object @Nullable [] several(@Nullable Object @Nullable [] varargs) {
        return varargs == null || varargs.length == 1 ? null : varargs;
    }

    public static @Nullable Object[] all(@Nullable Object model, @Nullable Object @Nullable [] several) {
        return several != null ? several : new @Nullable Object[] {model};
    }

    /** The model if it is a class, and else its class. */
    public static @Nullable Class<?> modelType(@Nullable Object model) {
        return model == null ? null : model instanceof Class<?> type ? type : model.getClass();
    }

    /** The class of an argument; {@code Void} for null. */
    public static Class<?> typeOf(@Nullable Object argument) {
        return argument == null ? Void.class : argument.getClass();
    }

    /** Names the types and never the values, which may be secret. */
    public static String describe(List<@Nullable Object> arguments) {
        StringJoiner types = new StringJoiner(", ", "(", ")");
        for (Object argument : arguments) {
            if (argument instanceof Class<?> type) {
                types.add(Names.of(type) + ".class");
            } else {
                types.add(argument == null ? "null" : Names.of(argument.getClass()));
            }
        }
        return types.toString();
    }
}
