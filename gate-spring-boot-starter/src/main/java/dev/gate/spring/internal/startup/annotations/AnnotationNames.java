package dev.gate.spring.internal.startup.annotations;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.annotation.MergedAnnotations;

/** What each annotation is composed of, read once, since every member of every bean is looked at. */
final class AnnotationNames {

    private final Map<Class<?>, Set<String>> composition = new ConcurrentHashMap<>();

    boolean has(AnnotatedElement element, Class<? extends Annotation> wanted) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            if (in(annotation).contains(wanted.getName())) {
                return true;
            }
        }
        return false;
    }

    /** The names of the annotation's class, and of all that stand on it at any depth. */
    Set<String> in(Annotation annotation) {
        return composition.computeIfAbsent(annotation.annotationType(), type -> {
            Set<String> names = new HashSet<>(Set.of(type.getName()));
            MergedAnnotations.from(type)
                    .forEach(meta -> names.add(meta.getType().getName()));
            return names;
        });
    }
}
