package dev.gate;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@link Owned}. It holds wherever in the hierarchy it stands, since losing it in an override would grant. */
final class OwnedMethods {

    private OwnedMethods() {}

    static boolean isOwned(String ability, Method method, Class<?> type) {
        return isAnnotated(method, type)
                || hierarchy(type)
                        .map(OwnedAnnotations::on)
                        .filter(found -> !found.isEmpty())
                        .limit(1)
                        .flatMap(List::stream)
                        .anyMatch(except -> except.stream().map(Names::camel).noneMatch(ability::equals));
    }

    static boolean isAnnotated(Method method, Class<?> type) {
        return declarations(method, type)
                .anyMatch(other -> !OwnedAnnotations.on(other).isEmpty());
    }

    /** Whether it sets {@link Owned#except}, which has a meaning only on a class. */
    static boolean setsExcept(Method method, Class<?> type) {
        return declarations(method, type)
                .map(other -> other.getDeclaredAnnotation(Owned.class))
                .anyMatch(owned -> owned != null && !List.of(owned.except()).equals(List.of("viewAny", "create")));
    }

    /** Every annotated method of the type and its supertypes. */
    static Stream<Method> in(Class<?> type) {
        return methods(type)
                .filter(method ->
                        !method.isSynthetic() && !OwnedAnnotations.on(method).isEmpty());
    }

    private static Stream<Method> declarations(Method method, Class<?> type) {
        return methods(type)
                .filter(other -> other.getName().equals(method.getName())
                        && Signatures.parameterTypes(other, type).equals(Signatures.parameterTypes(method, type)));
    }

    private static Stream<Method> methods(Class<?> type) {
        return hierarchy(type).flatMap(owner -> Stream.of(owner.getDeclaredMethods()));
    }

    private static Stream<Class<?>> hierarchy(@Nullable Class<?> type) {
        if (type == null || type == Object.class) {
            return Stream.empty();
        }
        return Stream.concat(
                Stream.of(type),
                Stream.concat(
                        hierarchy(type.getSuperclass()),
                        Stream.of(type.getInterfaces()).flatMap(OwnedMethods::hierarchy)));
    }
}
