package dev.gate.internal.invoke;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What methods look like from a given class, with that class's type arguments filled in. */
public final class Signatures {

    private Signatures() {}

    /** The methods that a class and its superclasses declare, without those that are overridden or generated. */
    public static List<Method> declaredMethods(Class<?> type) {
        Map<List<Object>, Method> methods = new LinkedHashMap<>();
        for (Class<?> owner = type; owner != null && owner != Object.class; owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                if (!method.isSynthetic()) {
                    methods.putIfAbsent(List.of(method.getName(), parameterTypes(method, type)), method);
                }
            }
        }
        return List.copyOf(methods.values());
    }

    /** The parameter types of a method that {@code seenFrom} declares or inherits. */
    public static List<Class<?>> parameterTypes(Method method, Class<?> seenFrom) {
        List<Class<?>> types = new ArrayList<>();
        for (Type type : method.getGenericParameterTypes()) {
            types.add(erase(type, seenFrom));
        }
        return List.copyOf(types);
    }

    /** The class that a type stands for in {@code seenFrom}. */
    public static Class<?> erase(Type type, Class<?> seenFrom) {
        if (type instanceof ParameterizedType parameterized) {
            return (Class<?>) parameterized.getRawType();
        }
        if (type instanceof GenericArrayType array) {
            return erase(array.getGenericComponentType(), seenFrom).arrayType();
        }
        if (type instanceof WildcardType wildcard) {
            return erase(wildcard.getUpperBounds()[0], seenFrom);
        }
        if (type instanceof TypeVariable<?> variable) {
            Type argument = argumentFor(variable, seenFrom);
            return erase(argument != null ? argument : variable.getBounds()[0], seenFrom);
        }
        return (Class<?>) type;
    }

    private static @Nullable Type argumentFor(TypeVariable<?> variable, Class<?> type) {
        List<Type> parents = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (type.getGenericSuperclass() != null) {
            parents.add(type.getGenericSuperclass());
        }
        for (Type parent : parents) {
            Class<?> raw = erase(parent, type);
            int position = List.of(raw.getTypeParameters()).indexOf(variable);
            if (position >= 0 && parent instanceof ParameterizedType parameterized) {
                return parameterized.getActualTypeArguments()[position];
            }
            Type inherited = argumentFor(variable, raw);
            if (inherited != null) {
                return inherited;
            }
        }
        return null;
    }

    /** Whether the parameter has a run-time annotation named {@code Nullable}, from any library. */
    public static boolean isNullable(Parameter parameter) {
        return hasNullable(parameter.getAnnotations())
                || hasNullable(parameter.getAnnotatedType().getAnnotations());
    }

    /** The same for all parameters of a method, which costs as little as for one. */
    public static boolean[] nullableParameters(Method method) {
        Annotation[][] declared = method.getParameterAnnotations();
        AnnotatedType[] types = method.getAnnotatedParameterTypes();
        boolean[] nullable = new boolean[declared.length];
        for (int i = 0; i < nullable.length; i++) {
            nullable[i] = hasNullable(declared[i]) || hasNullable(types[i].getAnnotations());
        }
        return nullable;
    }

    private static boolean hasNullable(Annotation[] annotations) {
        for (Annotation annotation : annotations) {
            if (annotation.annotationType().getSimpleName().equals("Nullable")) {
                return true;
            }
        }
        return false;
    }

    /** The wrapper of a primitive type; any other type as it is. */
    public static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }
}
