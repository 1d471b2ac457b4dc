package dev.gate.internal.invoke;

import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a method of an object into a function of two values. Whatever the method throws passes through unchanged. */
final class Calls {

    // Such an image cannot define classes while it runs.
    private static final boolean NATIVE_IMAGE = System.getProperty("org.graalvm.nativeimage.imagecode") != null;

    private Calls() {}

    /**
     * The first value is the method's first argument. The second is ignored if there is no further one, is that argument
     * if there is one, and is an array of them if there are more.
     */
    static BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> of(Method method, Object receiver)
            throws IllegalAccessException {
        method.setAccessible(true);
        MethodHandle direct = MethodHandles.lookup().unreflect(method).asFixedArity();
        int parameters = method.getParameterCount();
        // The JDK makes lambdas only for a class of this module, which one from another class loader is not.
        if (!NATIVE_IMAGE
                && parameters <= 2
                && method.getDeclaringClass().getModule().equals(Calls.class.getModule())) {
            try {
                return lambda(method, direct, receiver);
            } catch (LambdaConversionException
                    | UnsupportedOperationException
                    | LinkageError
                    | InternalError cannotDefineClasses) {
                return handle(direct, receiver);
            }
        }
        return handle(direct, receiver);
    }

    /** As fast as a method reference, also before the JIT has done its best. */
    @SuppressWarnings("unchecked")
    private static BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> lambda(
            Method method, MethodHandle direct, Object receiver)
            throws IllegalAccessException, LambdaConversionException {
        Class<?> owner = method.getDeclaringClass();
        boolean binary = method.getParameterCount() == 2;
        MethodType typed = direct.type().dropParameterTypes(0, 1).wrap();
        MethodHandle factory = LambdaMetafactory.metafactory(
                        MethodHandles.privateLookupIn(owner, MethodHandles.lookup()),
                        "apply",
                        MethodType.methodType(binary ? BiFunction.class : Function.class, owner),
                        typed.generic(),
                        direct,
                        typed)
                .getTarget();
        Object function;
        try {
            function = factory.invoke(receiver);
        } catch (Throwable thrown) {
            throw Calls.<RuntimeException>unchanged(thrown);
        }
        if (binary) {
            return (BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>) function;
        }
        var unary = (Function<@Nullable Object, @Nullable Object>) function;
        return (first, ignored) -> unary.apply(first);
    }

    private static BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> handle(
            MethodHandle direct, Object receiver) {
        MethodHandle bound = direct.bindTo(receiver);
        int further = bound.type().parameterCount() - 1;
        MethodHandle generic = bound.asType(bound.type().generic());
        MethodHandle binary = switch (further) {
            case 0 -> MethodHandles.dropArguments(generic, 1, Object.class);
            case 1 -> generic;
            default -> generic.asSpreader(Object[].class, further).asType(MethodType.genericMethodType(2));
        };
        return (first, second) -> {
            try {
                return (Object) binary.invokeExact(first, second);
            } catch (Throwable thrown) {
                throw Calls.<RuntimeException>unchanged(thrown);
            }
        };
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T extends Throwable> T unchanged(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
