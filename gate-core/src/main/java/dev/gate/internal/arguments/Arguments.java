package dev.gate.internal.arguments;

import dev.gate.internal.names.Names;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a check that has none, or several. A check of one model needs no such wrapper, so what is passed on as
 * {@code given} is either that model or an {@code Arguments}. The static methods read both.
 */
public final class Arguments {

    private static final Arguments NONE = new Arguments(new Object[0]);

    private final @Nullable Object[] all;

    private Arguments(@Nullable Object[] all) {
        this.all = all;
    }

    /** Java passes a lone {@code null} as a null array, which stands for a missing model. */
    public static @Nullable Object given(@Nullable Object @Nullable [] varargs) {
        if (varargs == null || varargs.length == 1) {
            return varargs == null ? null : varargs[0];
        }
        // A copy, since a hook or a listener may keep the check.
        return varargs.length == 0 ? NONE : new Arguments(varargs.clone());
    }

    public static int count(@Nullable Object given) {
        return given instanceof Arguments several ? several.all.length : 1;
    }

    public static @Nullable Object at(@Nullable Object given, int index) {
        return given instanceof Arguments several ? several.all[index] : given;
    }

    /** The first argument, if there is one. */
    public static @Nullable Object model(@Nullable Object given) {
        return count(given) == 0 ? null : at(given, 0);
    }

    @SuppressWarnings("NullAway") // It cannot see that these lists take null.
    public static List<@Nullable Object> all(@Nullable Object given) {
        return given instanceof Arguments several
                ? Collections.unmodifiableList(Arrays.asList(several.all))
                : Collections.singletonList(given);
    }

    /** The first argument if it is a class, and else its class. */
    public static @Nullable Class<?> modelType(@Nullable Object given) {
        Object model = model(given);
        return model == null ? null : model instanceof Class<?> type ? type : model.getClass();
    }

    /** The class of an argument; {@code Void} for null. */
    public static Class<?> typeAt(@Nullable Object given, int index) {
        Object argument = at(given, index);
        return argument == null ? Void.class : argument.getClass();
    }

    public static List<Class<?>> types(@Nullable Object given) {
        Class<?>[] types = new Class<?>[count(given)];
        Arrays.setAll(types, index -> typeAt(given, index));
        return Arrays.asList(types);
    }

    /** Names the types and never the values, which may be secret. */
    public static String describe(List<@Nullable Object> arguments) {
        return arguments.stream()
                .map(argument -> argument instanceof Class<?> type
                        ? Names.of(type) + ".class"
                        : argument == null ? "null" : Names.of(argument.getClass()))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
