package dev.gate.internal.rules;

import dev.gate.internal.callers.Caller;
import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.kotlin.ValueClass;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whom and what a callback takes.
 *
 * @param userType null when the callback takes everybody
 * @param argumentTypes those after the user, with primitives boxed
 * @param nullable the positions of the arguments that may be null
 */
public record Signature(
        @Nullable Class<?> userType, boolean admitsGuests, List<Class<?>> argumentTypes, Set<Integer> nullable) {

    public static final Signature EVERYBODY = new Signature(null, true, List.of(), Set.of());

    public static Signature of(Class<?> userType, Class<?>... argumentTypes) {
        List<Class<?>> boxed =
                Stream.of(argumentTypes).<Class<?>>map(Signatures::boxed).toList();
        return new Signature(Signatures.boxed(userType), false, boxed, Set.of());
    }

    /** Reads a method whose first parameter is the user, and whose parameters have the given types. */
    public static Signature of(Method method, List<Class<?>> types, @Nullable KotlinFunction kotlin) {
        boolean[] marked = Signatures.nullableParameters(method);
        for (int i = 0; kotlin != null && i < marked.length; i++) {
            marked[i] |= kotlin.isNullable(i);
        }
        List<Class<?>> arguments = new ArrayList<>();
        Set<Integer> nullable = new HashSet<>();
        for (int i = 1; i < types.size(); i++) {
            arguments.add(Signatures.boxed(types.get(i)));
            if (marked[i] && !types.get(i).isPrimitive()) {
                nullable.add(i - 1);
            }
        }
        List<Class<?>> taken = kotlin == null
                ? List.copyOf(arguments)
                : new ArgumentTypes(arguments, Math.max(0, kotlin.required() - 1));
        return new Signature(types.get(0), marked[0], taken, Set.copyOf(nullable));
    }

    /** The same with only its first arguments. */
    Signature taking(int count) {
        return new Signature(userType, admitsGuests, List.copyOf(argumentTypes.subList(0, count)), nullable);
    }

    public boolean accepts(Caller caller) {
        return caller.user() == null ? admitsGuests : userType == null || caller.as(userType) != null;
    }

    /** Whether arguments of these classes can be passed. {@code Void} stands for null, and surplus ones do not matter. */
    boolean fits(List<Class<?>> given) {
        return given.size() >= ArgumentTypes.required(argumentTypes)
                && IntStream.range(0, Math.min(given.size(), argumentTypes.size()))
                        .allMatch(i -> given.get(i) == Void.class
                                ? nullable.contains(i)
                                : argumentTypes.get(i).isAssignableFrom(given.get(i))
                                        || isContent(given.get(i), argumentTypes.get(i)));
    }

    /** A method's arguments hold a Kotlin value class as its content, so that is what an annotation's check passes. */
    static boolean isContent(Class<?> given, Class<?> wanted) {
        return ValueClass.of(wanted) != null && ValueClass.contentType(wanted).isAssignableFrom(given);
    }

    /** Whether the other signature, of as many arguments, takes whatever this one takes. */
    boolean isAsSpecificAs(Signature other) {
        return IntStream.range(0, argumentTypes.size())
                .allMatch(i -> other.argumentTypes.get(i).isAssignableFrom(argumentTypes.get(i)));
    }
}
