package dev.gate.internal.registration;

import dev.gate.Owned;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds {@link Owned} on one class or method, also where it stands on another annotation. */
final class OwnedAnnotations {

    // By name, since core does not depend on Spring.
    private static final String ALIAS_FOR = "org.springframework.core.annotation.AliasFor";

    private OwnedAnnotations() {}

    /** The {@link Owned#except} of each. One that stands there directly replaces those of composed annotations. */
    static List<List<String>> on(AnnotatedElement element) {
        Owned direct = element.getDeclaredAnnotation(Owned.class);
        return direct != null ? List.of(List.of(direct.except())) : within(element, List.of());
    }

    /** The path has the composed annotations that led here, the innermost first. */
    private static List<List<String>> within(AnnotatedElement element, List<Annotation> path) {
        List<List<String>> found = new ArrayList<>();
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            Class<? extends Annotation> type = annotation.annotationType();
            if (type.getName().startsWith("java.") || path.stream().anyMatch(type::isInstance)) {
                continue;
            }
            List<Annotation> longer =
                    Stream.concat(Stream.of(annotation), path.stream()).toList();
            Owned owned = type.getDeclaredAnnotation(Owned.class);
            found.addAll(owned != null ? List.of(except(owned, longer)) : within(type, longer));
        }
        return found;
    }

    /** The outermost attribute that is an alias of {@code except} has the last word, as in Spring. */
    private static List<String> except(Owned owned, List<Annotation> path) {
        Object except = owned.except();
        List<List<Object>> aliased = new ArrayList<>(List.of(List.of(Owned.class, "except")));
        for (Annotation composed : path) {
            for (Method attribute : composed.annotationType().getDeclaredMethods()) {
                if (aliased.contains(targetOf(attribute))) {
                    aliased.add(List.of(composed.annotationType(), attribute.getName()));
                    except = read(composed, attribute.getName());
                }
            }
        }
        return except instanceof String[] names ? List.of(names) : List.of((String) except);
    }

    /** The annotation and the attribute that an attribute is an alias for; empty if it is none. */
    private static List<Object> targetOf(Method attribute) {
        for (Annotation alias : attribute.getDeclaredAnnotations()) {
            if (alias.annotationType().getName().equals(ALIAS_FOR)) {
                Object name = Stream.of(read(alias, "attribute"), read(alias, "value"))
                        .filter(given -> !given.equals(""))
                        .findFirst()
                        .orElse(attribute.getName());
                return List.of(read(alias, "annotation"), name);
            }
        }
        return List.of();
    }

    private static Object read(Annotation annotation, String attribute) {
        try {
            Method method = annotation.annotationType().getDeclaredMethod(attribute);
            method.trySetAccessible();
            return method.invoke(annotation);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "Cannot read " + attribute + " of " + annotation + ". Open its package to gate-core.", e);
        }
    }
}
