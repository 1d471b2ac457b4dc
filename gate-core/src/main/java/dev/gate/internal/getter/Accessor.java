package dev.gate.internal.getter;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import java.io.Serializable;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.util.stream.Stream;

/**
 * The method behind a reference such as {@code Post::getTitle}.
 *
 * @param owner the class that the reference names
 * @param name the property: {@code title}
 * @param type the property's type, boxed
 */
public record Accessor(Class<?> owner, Method method, String name, Class<?> type) {

    /** Throws an {@link IllegalArgumentException} for anything but a reference to a getter. */
    public static Accessor of(Serializable reference) {
        SerializedLambda lambda = describe(reference);
        int kind = lambda.getImplMethodKind();
        if (lambda.getCapturedArgCount() > 0
                || !lambda.getImplMethodSignature().startsWith("()")
                || (kind != java.lang.invoke.MethodHandleInfo.REF_invokeVirtual
                        && kind != java.lang.invoke.MethodHandleInfo.REF_invokeInterface)) {
            throw notAGetter("A lambda in " + lambda.getCapturingClass().replace('/', '.'));
        }
        Class<?> owner = MethodType.fromMethodDescriptorString(
                        lambda.getInstantiatedMethodType(), reference.getClass().getClassLoader())
                .parameterType(0);
        Method method = Stream.concat(Signatures.declaredMethods(owner).stream(), Stream.of(owner.getMethods()))
                .filter(candidate -> candidate.getName().equals(lambda.getImplMethodName()))
                .filter(candidate -> candidate.getParameterCount() == 0 && !candidate.isSynthetic())
                .findFirst()
                .orElseThrow(() -> notAGetter(Names.of(owner) + "::" + lambda.getImplMethodName()));
        return new Accessor(
                owner,
                method,
                propertyOf(method),
                Signatures.boxed(Signatures.erase(method.getGenericReturnType(), owner)));
    }

    private static SerializedLambda describe(Serializable reference) {
        try {
            Method replacement = reference.getClass().getDeclaredMethod("writeReplace");
            replacement.setAccessible(true);
            if (replacement.invoke(reference) instanceof SerializedLambda lambda) {
                return lambda;
            }
            throw notAGetter(reference.getClass().getName());
        } catch (NoSuchMethodException noLambda) {
            throw notAGetter(reference.getClass().getName());
        } catch (ReflectiveOperationException | java.lang.reflect.InaccessibleObjectException e) {
            throw new IllegalArgumentException(
                    "Cannot read the getter reference " + reference + ". Open its package to gate-core.", e);
        }
    }

    private static IllegalArgumentException notAGetter(String what) {
        return new IllegalArgumentException(what + " is no reference to a getter, so it cannot become part of a query. "
                + "Write it as Post::getAuthor, and follow a relation with then(User::getId).");
    }

    private static String propertyOf(Method getter) {
        String name = getter.getName();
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
