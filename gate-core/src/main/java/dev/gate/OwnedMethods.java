package dev.gate;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.names.Names;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@link Owned}. It holds wherever in the hierarchy it stands, since losing it in an override would grant. */
final class OwnedMethods {

    private OwnedMethods() {}

    static boolean isOwned(String ability, Method method, Class<?> type) {
        return isAnnotated(method, type)
                || hierarchy(type)
                        .map(owner -> owner.getDeclaredAnnotation(Owned.class))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .filter(nearest ->
                                Stream.of(nearest.except()).map(Names::camel).noneMatch(ability::equals))
                        .isPresent();
    }

    static boolean isAnnotated(Method method, Class<?> type) {
        return hierarchy(type)
                .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
                .filter(other -> other.getName().equals(method.getName()) && other.isAnnotationPresent(Owned.class))
                .anyMatch(other ->
                        Signatures.parameterTypes(other, type).equals(Signatures.parameterTypes(method, type)));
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
