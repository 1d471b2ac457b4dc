package dev.gate.spring.internal.startup;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.util.ReflectionUtils;

/** Reads a class's methods in search of Gate's annotations. Reflection fails for all if one names an absent class. */
public final class DeclaredMethods {

    private DeclaredMethods() {}

    /** None for such a class, provided that its file shows no annotation of Gate's on a method. */
    public static List<Method> of(Class<?> type) {
        try {
            return List.of(ReflectionUtils.getDeclaredMethods(type));
        } catch (IllegalStateException | LinkageError unreadable) {
            if (mayBeAnnotated(type)) {
                throw unreadable;
            }
            return List.of();
        }
    }

    private static boolean mayBeAnnotated(Class<?> type) {
        try {
            return new SimpleMetadataReaderFactory(type.getClassLoader())
                    .getMetadataReader(type.getName()).getAnnotationMetadata().getDeclaredMethods().stream()
                            .flatMap(method -> method.getAnnotations().stream())
                            .anyMatch(
                                    annotation -> annotation.getType().getName().startsWith("dev.gate."));
        } catch (IOException noFile) {
            return true;
        }
    }
}
