package dev.gate;

import dev.gate.internal.invoke.Signatures;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whom and what a callback takes. */
final class Signature {

    private final @Nullable Class<?> userType;
    private final boolean admitsGuests;
    private final Class<?>[] argumentTypes;
    private final boolean[] nullable;

    private Signature(@Nullable Class<?> userType, boolean admitsGuests, Class<?>[] argumentTypes, boolean[] nullable) {
        this.userType = userType;
        this.admitsGuests = admitsGuests;
        this.argumentTypes = argumentTypes;
        this.nullable = nullable;
    }

    static Signature everybody() {
        return new Signature(null, true, new Class<?>[0], new boolean[0]);
    }

    static Signature of(Class<?> userType, Class<?>... argumentTypes) {
        Class<?>[] boxed = Stream.of(argumentTypes).map(Signatures::boxed).toArray(Class<?>[]::new);
        return new Signature(Signatures.boxed(userType), false, boxed, new boolean[boxed.length]);
    }

    /** Reads a method whose first parameter is the user. */
    static Signature of(Method method, Class<?> owner) {
        List<Class<?>> types = Signatures.parameterTypes(method, owner);
        Parameter[] parameters = method.getParameters();
        Class<?>[] argumentTypes = new Class<?>[types.size() - 1];
        boolean[] nullable = new boolean[argumentTypes.length];
        for (int i = 0; i < argumentTypes.length; i++) {
            Class<?> type = types.get(i + 1);
            argumentTypes[i] = Signatures.boxed(type);
            nullable[i] = !type.isPrimitive() && Signatures.isNullable(parameters[i + 1]);
        }
        return new Signature(types.get(0), Signatures.isNullable(parameters[0]), argumentTypes, nullable);
    }

    /** Null when the callback takes everybody. */
    @Nullable
    Class<?> userType() {
        return userType;
    }

    boolean admitsGuests() {
        return admitsGuests;
    }

    List<Class<?>> argumentTypes() {
        return List.of(argumentTypes);
    }

    boolean accepts(Caller caller) {
        return caller.user() == null ? admitsGuests : userType == null || caller.as(userType) != null;
    }

    /** Whether the arguments from {@code offset} on can be passed. Surplus ones do not matter. */
    boolean fits(@Nullable Object[] arguments, int offset) {
        if (arguments.length - offset < argumentTypes.length) {
            return false;
        }
        for (int i = 0; i < argumentTypes.length; i++) {
            Object argument = arguments[offset + i];
            if (argument == null ? !nullable[i] : !argumentTypes[i].isInstance(argument)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the other signature, of as many arguments, takes whatever this one takes. */
    boolean isAsSpecificAs(Signature other) {
        for (int i = 0; i < argumentTypes.length; i++) {
            if (!other.argumentTypes[i].isAssignableFrom(argumentTypes[i])) {
                return false;
            }
        }
        return true;
    }
}
