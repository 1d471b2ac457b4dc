package dev.gate.internal.invoke;

import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.kotlin.ValueClass;
import dev.gate.internal.names.Names;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.Arrays;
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
    private final List<Class<?>> types;
    private final Supplier<?> target;

    // Two threads may both link. They get equivalent calls, which are immutable and so safe to publish by a race.
    private @Nullable BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> call;

    /**
     * The method must take at least one parameter.
     *
     * @param types those of the parameters that get an argument, as a check sees them
     */
    public Invoker(Method method, List<Class<?>> types, Supplier<?> target) {
        this.method = method;
        this.types = types;
        this.target = target;
    }

    /** Calls a Kotlin function with so many arguments, and with its defaults for the rest. */
    public Invoker taking(int arguments) {
        return new Invoker(method, types.subList(0, arguments), target);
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
        Class<?>[] compiled = callable.getParameterTypes();
        try {
            if (kotlin != null && (types.size() < compiled.length || kotlin.takesOtherTypesThan(compiled))) {
                KotlinFunction function = kotlin.opened(callable);
                return (first, further) -> function.call(receiver, arguments(first, further), compiled);
            }
            var plain = Calls.of(callable, receiver);
            if (types.stream().skip(1).allMatch(type -> ValueClass.of(type) == null)) {
                return plain;
            }
            return (first, further) -> {
                @Nullable Object[] all = arguments(first, further);
                return plain.apply(first, all.length == 2 ? all[1] : Arrays.copyOfRange(all, 1, all.length));
            };
        } catch (IllegalAccessException | InaccessibleObjectException e) {
            throw new IllegalStateException("Cannot call " + method + ". Open its package to gate-core.", e);
        }
    }

    /** All arguments in one array, with each value of a value class in place of its content. */
    private @Nullable Object[] arguments(@Nullable Object first, @Nullable Object further) {
        @Nullable Object[] all = new @Nullable Object[types.size()];
        all[0] = first;
        for (int i = 1; i < all.length; i++) {
            Object argument = all.length == 2 ? further : ((Object[]) Objects.requireNonNull(further))[i - 1];
            all[i] = argument == null ? null : ValueClass.as(types.get(i), argument);
        }
        return all;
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
