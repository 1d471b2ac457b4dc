package dev.gate.internal.getter;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.kotlin.KotlinReference;
import dev.gate.internal.names.Names;
import java.io.Serializable;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The method behind a reference such as {@code Post::getTitle}.
 *
 * @param owner the class that the reference names
 * @param name the property: {@code title}
 * @param type the property's type, boxed
 */
public record Accessor(Class<?> owner, Method method, String name, Class<?> type) {

    // For each class of getter that holds a Kotlin reference, since one such class serves many.
    private static final ClassValue<Map<Object, Accessor>> BY_HELD_REFERENCE = new ClassValue<>() {
        @Override
        protected Map<Object, Accessor> computeValue(Class<?> getter) {
            return new ConcurrentHashMap<>();
        }
    };

    /** Throws an {@link IllegalArgumentException} for anything but a reference to a getter. */
    public static Accessor of(Serializable reference) {
        Object held = KotlinReference.heldBy(reference);
        return held == null
                ? read(reference)
                : BY_HELD_REFERENCE.get(reference.getClass()).computeIfAbsent(held, key -> read(reference));
    }

    /** Whether every reference of this one's class names the same getter. */
    public static boolean isToldByClass(Serializable reference) {
        return KotlinReference.heldBy(reference) == null;
    }

    private static Accessor read(Serializable reference) {
        SerializedLambda lambda = describe(reference);
        if (lambda == null) {
            return of(KotlinReference.ofObject(reference), reference.getClass().getName());
        }
        int kind = lambda.getImplMethodKind();
        String place = "A lambda in " + lambda.getCapturingClass().replace('/', '.');
        if (kind == MethodHandleInfo.REF_invokeStatic) {
            return of(KotlinReference.ofLambda(reference, lambda), place);
        }
        if (lambda.getCapturedArgCount() > 0
                || !lambda.getImplMethodSignature().startsWith("()")
                || (kind != MethodHandleInfo.REF_invokeVirtual && kind != MethodHandleInfo.REF_invokeInterface)) {
            throw notAGetter(place);
        }
        Class<?> owner = MethodType.fromMethodDescriptorString(
                        lambda.getInstantiatedMethodType(), reference.getClass().getClassLoader())
                .parameterType(0);
        return named(owner, lambda.getImplMethodName())
                .orElseThrow(() -> notAGetter(Names.of(owner) + "::" + lambda.getImplMethodName()));
    }

    private static Accessor of(@Nullable KotlinReference reference, String place) {
        if (reference == null || !reference.signature().contains("()")) {
            throw notAGetter(place);
        }
        Class<?> owner = reference.owner();
        String method = reference.signature().substring(0, reference.signature().indexOf('('));
        String written = Names.of(owner) + "::" + Objects.requireNonNullElse(reference.property(), method);
        Accessor compiled = named(owner, method)
                .orElseThrow(() -> new IllegalArgumentException(written + " has no getter, so it cannot become part "
                        + "of a query. Name a property that is neither private nor a @JvmField."));
        if (!Kotlin.REFLECT && reference.valueClass() == null && method.contains("-")) {
            throw new IllegalArgumentException(
                    written + " returns a value class, which Gate cannot read without kotlin-reflect. Add "
                            + "kotlin-reflect to the class path.");
        }
        return new Accessor(
                owner,
                compiled.method,
                Objects.requireNonNullElse(reference.property(), compiled.name),
                Objects.requireNonNullElse(reference.valueClass(), compiled.type));
    }

    private static Optional<Accessor> named(Class<?> owner, String getter) {
        return Stream.concat(Signatures.declaredMethods(owner).stream(), Stream.of(owner.getMethods()))
                .filter(candidate -> candidate.getName().equals(getter))
                .filter(candidate -> candidate.getParameterCount() == 0 && !candidate.isSynthetic())
                .filter(candidate -> !Modifier.isStatic(candidate.getModifiers()))
                .findFirst()
                .map(method -> new Accessor(
                        owner,
                        method,
                        propertyOf(method),
                        Signatures.boxed(Signatures.erase(method.getGenericReturnType(), owner))));
    }

    private static @Nullable SerializedLambda describe(Serializable reference) {
        try {
            Method replacement = reference.getClass().getDeclaredMethod("writeReplace");
            replacement.setAccessible(true);
            return replacement.invoke(reference) instanceof SerializedLambda lambda ? lambda : null;
        } catch (NoSuchMethodException noLambda) {
            return null;
        } catch (ReflectiveOperationException | java.lang.reflect.InaccessibleObjectException e) {
            throw new IllegalArgumentException(
                    "Cannot read the getter reference " + reference + ". Open its package to gate-core.", e);
        }
    }

    private static IllegalArgumentException notAGetter(String what) {
        return new IllegalArgumentException(what
                + " is not a method reference to a getter, so it cannot become part of a query. "
                + "Write it as Post::getAuthor, and follow a relation with then(User::getId)."
                + (Kotlin.KCLASS == null ? "" : " In Kotlin that is Post::author, for a member and not an extension."));
    }

    /** The name of a getter's property by the conventions of Java. */
    public static String propertyOf(Method getter) {
        String name = Names.of(getter);
        Class<?> owner = getter.getDeclaringClass();
        if (owner.isRecord()
                && Stream.of(owner.getRecordComponents())
                        .anyMatch(part -> part.getName().equals(name))) {
            return name;
        }
        int start = name.startsWith("get") ? 3 : name.startsWith("is") ? 2 : 0;
        if (start == 0 || name.length() == start || !Character.isUpperCase(name.charAt(start))) {
            return name;
        }
        // As for JavaBeans, getURL is the property URL.
        boolean acronym = name.length() > start + 1 && Character.isUpperCase(name.charAt(start + 1));
        return acronym ? name.substring(start) : Character.toLowerCase(name.charAt(start)) + name.substring(start + 1);
    }
}
