package dev.gate.spring.internal.startup;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.annotation.MergedAnnotations;

/** What each annotation is composed of. It is read once, and is much quicker to ask than {@link MergedAnnotations}. */
public final class AnnotationNames {

    private final Map<Class<?>, Set<String>> composition = new ConcurrentHashMap<>();

    public boolean has(AnnotatedElement element, Class<? extends Annotation> wanted) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            if (in(annotation).contains(wanted.getName())) {
                return true;
            }
        }
        return false;
    }

    /** The names of all annotations on a class, on its supertypes and on their methods, with their parts. */
    public Set<String> within(Class<?> type) {
        Set<String> names = new HashSet<>();
        for (Class<?> owner : BeanClasses.hierarchy(type, each -> !BeanClasses.isJdk(each))) {
            addTo(names, owner);
            for (Method method : DeclaredMethods.of(owner)) {
                addTo(names, method);
            }
        }
        return names;
    }

    private void addTo(Set<String> names, AnnotatedElement element) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            names.addAll(in(annotation));
        }
    }

    /** The names of the annotation's class, and of all that stand on it at any depth. */
    public Set<String> in(Annotation annotation) {
        return composition.computeIfAbsent(annotation.annotationType(), type -> {
            Set<String> names = new HashSet<>(Set.of(type.getName()));
            MergedAnnotations.from(type)
                    .forEach(meta -> names.add(meta.getType().getName()));
            return names;
        });
    }
}
