package dev.gate.internal.kotlin;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A Kotlin value class. Fields and signatures mostly have its content, while generic code gets an object of the class. */
public final class ValueClass {

    private static final ClassValue<Optional<ValueClass>> ALL = new ClassValue<>() {
        @Override
        protected Optional<ValueClass> computeValue(Class<?> type) {
            try {
                return Kotlin.compiled(type) ? Optional.of(new ValueClass(type)) : Optional.empty();
            } catch (NoSuchMethodException ordinary) {
                return Optional.empty();
            }
        }
    };

    private final Method unbox;
    private final Method box;
    private final Method validate;
    private final Class<?> content;

    private ValueClass(Class<?> type) throws NoSuchMethodException {
        this.unbox = type.getDeclaredMethod("unbox-impl");
        this.box = type.getDeclaredMethod("box-impl", unbox.getReturnType());
        this.validate = type.getDeclaredMethod("constructor-impl", unbox.getReturnType());
        this.content = MethodType.methodType(unbox.getReturnType()).wrap().returnType();
        unbox.trySetAccessible();
        box.trySetAccessible();
        validate.trySetAccessible();
    }

    /** Null for any other class. */
    public static @Nullable ValueClass of(Class<?> type) {
        return Kotlin.KCLASS == null ? null : ALL.get(type).orElse(null);
    }

    /** The type of a value class's content, boxed; any other type as it is. */
    public static Class<?> contentType(Class<?> type) {
        ValueClass value = of(type);
        return value == null ? type : value.content;
    }

    /** The content of a value; anything else as it is, and so is a value whose content is null. */
    public static Object contentOf(Object candidate) {
        ValueClass value = of(candidate.getClass());
        return value == null ? candidate : Objects.requireNonNullElse(Kotlin.invoke(value.unbox, candidate), candidate);
    }

    /** The value with this content, if the type is a value class; anything else as it is. It runs the class's checks. */
    public static Object as(Class<?> type, Object candidate) {
        ValueClass value = of(type);
        return value == null || type.isInstance(candidate) || !value.content.isInstance(candidate)
                ? candidate
                : Objects.requireNonNull(
                        Kotlin.invoke(value.box, null, Kotlin.invoke(value.validate, null, candidate)));
    }

    Class<?> type() {
        return box.getDeclaringClass();
    }
}
