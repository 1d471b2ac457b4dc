package dev.gate.spring.internal.web.forms;

import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.web.FormRequest;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Looks for a {@link FormRequest} in what a parameter may hold. */
public final class FormRequestTypes {
    // A type's bound may lead back to the type.
    private static final int DEPTH = 4;

    private FormRequestTypes() {}

    /** Whether the type is a FormRequest, or has one among its type arguments or as its element. */
    public static boolean holdsOne(ResolvableType type) {
        return withParts(type, 0).anyMatch(part -> FormRequest.class.isAssignableFrom(part.toClass()));
    }

    /** A field that holds a FormRequest, in the type or in any object that the type holds. */
    public static Optional<Field> fieldOf(ResolvableType type) {
        Set<Class<?>> seen = new HashSet<>();
        Deque<ResolvableType> open = new ArrayDeque<>(withParts(type, 0).toList());
        while (!open.isEmpty()) {
            ResolvableType next = open.remove();
            for (Field field : seen.add(next.toClass()) ? fieldsOf(next.toClass()) : List.<Field>of()) {
                ResolvableType held = ResolvableType.forField(field, next);
                if (holdsOne(held)) {
                    return Optional.of(field);
                }
                withParts(held, 0).forEach(open::add);
            }
        }
        return Optional.empty();
    }

    private static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        try {
            if (!BeanClasses.isJdk(type)) {
                ReflectionUtils.doWithFields(
                        type,
                        fields::add,
                        field -> !field.isSynthetic()
                                && (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                                && !BeanClasses.isFramework(field.getDeclaringClass()));
            }
            fields.forEach(field -> ResolvableType.forField(field).resolveGenerics());
        } catch (IllegalStateException | TypeNotPresentException absentLibrary) {
            // Nothing can bind such a class either.
            return List.of();
        }
        return fields;
    }

    private static Stream<ResolvableType> withParts(ResolvableType type, int depth) {
        Stream<ResolvableType> parts =
                type.isArray() ? Stream.of(type.getComponentType()) : Stream.of(type.getGenerics());
        return Stream.concat(
                Stream.of(type), depth == DEPTH ? Stream.empty() : parts.flatMap(part -> withParts(part, depth + 1)));
    }
}
