package dev.gate.internal.invoke;

import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.names.Names;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Calls one method on an object that is fetched at the first call. Whatever the method throws passes through
 * unchanged, checked exceptions too.
 */
public final class Invoker implements Supplier<BiFunction<@Nullable Object, @Nullable Object, @Nullable Object>> {

    private final Method method;
    private final Supplier<?> target;
    private final int count;

    // Two threads may both link. They get equivalent calls, which are immutable and so safe to publish by a race.
    private @Nullable BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> call;

    /** The method must take at least one parameter. */
    public Invoker(Method method, Supplier<?> target) {
        this(method, target, method.getParameterCount());
    }

    private Invoker(Method method, Supplier<?> target, int count) {
        this.method = method;
        this.target = target;
        this.count = count;
    }

    /** Calls a Kotlin function with so many arguments, and with its defaults for the rest. */
    public Invoker taking(int arguments) {
        return new Invoker(method, target, arguments);
    }

    public Method method() {
        return method;
    }

    /** The method as a function of its first argument and its second one, or an array of its further ones if it has more. */
    @Override
    public BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> get() {
        var linked = call;
        if (linked == null) {
            linked = link();
            call = linked;
        }
        return linked;
    }

    private BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> link() {
        Object receiver = Objects.requireNonNull(target.get(), () -> "There is no object to call " + method + " on");
        Method callable = callableOn(receiver, method);
        KotlinFunction kotlin = KotlinFunction.of(callable);
        Class<?>[] types = callable.getParameterTypes();
        try {
            if (kotlin != null && (count < types.length || kotlin.takesOtherTypesThan(types))) {
                return throughKotlin(kotlin.opened(), receiver, types);
            }
            return Calls.of(callable, receiver);
        } catch (IllegalAccessException | InaccessibleObjectException e) {
            throw new IllegalStateException("Cannot call " + method + ". Open its package to gate-core.", e);
        }
    }

    private BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> throughKotlin(
            KotlinFunction function, Object receiver, Class<?>[] types) {
        return (first, further) -> {
            @Nullable Object[] arguments = new @Nullable Object[count];
            arguments[0] = first;
            if (count == 2) {
                arguments[1] = further;
            } else if (count > 2) {
                System.arraycopy(Objects.requireNonNull(further), 0, arguments, 1, count - 1);
            }
            return function.call(receiver, arguments, types);
        };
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
        throw new IllegalStateException("Cannot call " + Names.of(method) + "(..) of "
                + method.getDeclaringClass().getName() + " through its proxy, whose interfaces lack it. "
                + "Declare it on one of them, or proxy the class.");
    }
}
