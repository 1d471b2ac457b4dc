package dev.gate.internal.invoke;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Calls one method on an object that is fetched at the first call. Whatever the method throws passes through
 * unchanged, checked exceptions too.
 */
public final class Invoker {

    private final Method method;
    private final Supplier<?> target;
    private final int furtherArguments;

    // Two threads may both link; they get equivalent handles, and handles are safe to publish by a race.
    private @Nullable MethodHandle handle;

    /** The method must take at least one parameter. */
    public Invoker(Method method, Supplier<?> target) {
        this.method = method;
        this.target = target;
        this.furtherArguments = method.getParameterCount() - 1;
    }

    /** Passes {@code first}, then as many of {@code rest} from {@code offset} on as the method takes. */
    public @Nullable Object invoke(@Nullable Object first, @Nullable Object[] rest, int offset) {
        MethodHandle call = handle;
        if (call == null) {
            call = link();
            handle = call;
        }
        try {
            return switch (furtherArguments) {
                case 0 -> (Object) call.invokeExact(first);
                case 1 -> (Object) call.invokeExact(first, rest[offset]);
                default ->
                    (Object) call.invokeExact(first, Arrays.copyOfRange(rest, offset, offset + furtherArguments));
            };
        } catch (Throwable thrown) {
            throw Invoker.<RuntimeException>unchanged(thrown);
        }
    }

    private MethodHandle link() {
        Object receiver = Objects.requireNonNull(target.get(), () -> "There is no object to call " + method + " on");
        Method callable = callableOn(receiver, method);
        try {
            callable.setAccessible(true);
            MethodHandle bound = MethodHandles.lookup()
                    .unreflect(callable)
                    .asFixedArity()
                    .bindTo(receiver)
                    .asType(MethodType.genericMethodType(furtherArguments + 1));
            return furtherArguments > 1 ? bound.asSpreader(Object[].class, furtherArguments) : bound;
        } catch (IllegalAccessException | InaccessibleObjectException e) {
            throw new IllegalStateException("Cannot call " + method + ". Open its package to gate-core.", e);
        }
    }

    /** The method itself, or its twin on an interface when the receiver is a proxy that has only interfaces. */
    public static Method callableOn(Object receiver, Method method) {
        if (method.getDeclaringClass().isInstance(receiver)) {
            return method;
        }
        for (Class<?> contract : receiver.getClass().getInterfaces()) {
            for (Method twin : contract.getMethods()) {
                if (twin.getName().equals(method.getName())
                        && Signatures.parameterTypes(twin, method.getDeclaringClass())
                                .equals(List.of(method.getParameterTypes()))) {
                    return twin;
                }
            }
        }
        throw new IllegalStateException("Cannot call " + method.getName() + "(..) of "
                + method.getDeclaringClass().getName() + " through its proxy, whose interfaces lack it. "
                + "Declare it on one of them, or proxy the class.");
    }

    /** Throws any throwable without wrapping it. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <T extends Throwable> T unchanged(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
