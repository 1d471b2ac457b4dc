package dev.gate.spring.internal.authorize.transport;

import dev.gate.spring.Authorize;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;

/**
 * The annotations of a class, a method or a parameter, with those that they are composed of, nearest first. They are
 * asked for by name, since each library is optional.
 */
record Annotations(List<MergedAnnotation<Annotation>> all) {

    private static final Annotations NONE = new Annotations(List.of());

    static Annotations on(Class<?> type) {
        return of(MergedAnnotations.from(type, SearchStrategy.TYPE_HIERARCHY));
    }

    /** They may lack {@link Authorize}, which tells nothing of who calls. Most methods have no other, and need no search. */
    static Annotations on(Method method) {
        boolean search = mayInherit(method);
        for (Annotation annotation : method.getDeclaredAnnotations()) {
            search |= !(annotation instanceof Authorize);
        }
        return search ? of(MergedAnnotations.from(method, SearchStrategy.TYPE_HIERARCHY)) : NONE;
    }

    static List<Annotations> onParametersOf(Method method) {
        Annotation[][] declared = method.getParameterAnnotations();
        MethodParameter[] inheriting = mayInherit(method) ? new AnnotatedMethod(method).getMethodParameters() : null;
        List<Annotations> each = new ArrayList<>();
        for (int i = 0; i < declared.length; i++) {
            Annotation[] annotations = inheriting == null ? declared[i] : inheriting[i].getParameterAnnotations();
            each.add(annotations.length == 0 ? NONE : of(MergedAnnotations.from(annotations)));
        }
        return each;
    }

    private static boolean mayInherit(Method method) {
        Class<?> owner = method.getDeclaringClass();
        return owner.getSuperclass() != Object.class || owner.getInterfaces().length > 0;
    }

    private static Annotations of(MergedAnnotations merged) {
        return new Annotations(merged.stream().toList());
    }

    boolean has(String... names) {
        return first(Arrays.asList(names)) != null;
    }

    @Nullable
    MergedAnnotation<?> first(Collection<String> names) {
        for (MergedAnnotation<?> annotation : all) {
            if (names.contains(annotation.getType().getName())) {
                return annotation;
            }
        }
        return null;
    }
}
