package dev.gate.spring.internal.startup;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.annotation.MergedAnnotations;

/** What each annotation is composed of. It is read once, and is much quicker to ask than {@link MergedAnnotations}. */
public final class AnnotationNames {

    private final Map<Class<?>, Set<String>> composition = new ConcurrentHashMap<>();

    public boolean has(AnnotatedElement element, Class<? extends Annotation> wanted) {
        return on(element).contains(wanted.getName());
    }

    /** The names of the annotations on one element, with their parts. Most have one, whose set is not copied. */
    public Set<String> on(AnnotatedElement element) {
        Annotation[] written = element.getDeclaredAnnotations();
        if (written.length < 2) {
            return written.length == 0 ? Set.of() : in(written[0]);
        }
        Set<String> names = new HashSet<>();
        for (Annotation annotation : written) {
            names.addAll(in(annotation));
        }
        return names;
    }

    /** The names of all annotations on a class, on its supertypes and on their methods, with their parts. */
    public Set<String> within(Class<?> type) {
        Set<String> names = new HashSet<>();
        for (Class<?> owner : BeanClasses.hierarchy(type, each -> !BeanClasses.isJdk(each))) {
            names.addAll(on(owner));
            DeclaredMethods.of(owner).forEach(method -> names.addAll(on(method)));
        }
        return names;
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
