package dev.gate.spring.internal.repositories;

import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Unscoped;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * What {@link Scoped} or {@link Unscoped} says of a type or a method.
 *
 * @param ability null for {@link Unscoped}
 */
record Mark(@Nullable String ability) {

    static final Mark UNSCOPED = new Mark(null);

    boolean isScoped() {
        return ability != null;
    }

    /** The one on the type, or on a supertype that no other marked one extends. Of two such, a scoped one counts. */
    static @Nullable Mark ofType(Class<?> type) {
        List<Class<?>> marked = BeanClasses.hierarchy(type, each -> !BeanClasses.isJdk(each)).stream()
                .filter(each -> on(each) != null && !isFragment(each, type))
                .toList();
        return marked.stream()
                .filter(each -> marked.stream().noneMatch(other -> other != each && each.isAssignableFrom(other)))
                .map(each -> Objects.requireNonNull(on(each)))
                .min(Comparator.comparing(mark -> !mark.isScoped()))
                .orElse(null);
    }

    /** An unscoped fragment speaks for its own methods, and not for the repository that has it. */
    private static boolean isFragment(Class<?> part, Class<?> whole) {
        return part != whole && isRepository(whole) && !isRepository(part) && UNSCOPED.equals(on(part));
    }

    static boolean isRepository(Class<?> type) {
        return BeanClasses.hierarchy(type, each -> true).stream()
                .anyMatch(each -> each.getName().equals("org.springframework.data.repository.Repository")
                        || MergedAnnotations.from(each)
                                .isPresent("org.springframework.data.repository.RepositoryDefinition"));
    }

    /** The one that holds for the method: its own, or else the type's. */
    static @Nullable Mark of(Method method, Class<?> type) {
        Mark own = ofMethod(method, type);
        return own != null ? own : ofType(type);
    }

    /** The one on the type's version of the method, or on the nearest method that it overrides. */
    static @Nullable Mark ofMethod(Method method, Class<?> type) {
        Method specific = AopUtils.getMostSpecificMethod(method, type);
        Mark mark = nearest(MergedAnnotations.from(specific, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY));
        return mark == null && isFragment(specific.getDeclaringClass(), type) ? UNSCOPED : mark;
    }

    /** The one that is written there, alone or as part of another annotation. */
    static @Nullable Mark on(AnnotatedElement element) {
        return nearest(MergedAnnotations.from(element));
    }

    private static @Nullable Mark nearest(MergedAnnotations annotations) {
        MergedAnnotation<Scoped> scoped =
                annotations.stream(Scoped.class).findFirst().orElse(MergedAnnotation.missing());
        MergedAnnotation<Unscoped> unscoped =
                annotations.stream(Unscoped.class).findFirst().orElse(MergedAnnotation.missing());
        if (scoped.isPresent()
                && (!unscoped.isPresent() || scoped.getAggregateIndex() <= unscoped.getAggregateIndex())) {
            return new Mark(scoped.getString("value"));
        }
        return unscoped.isPresent() ? UNSCOPED : null;
    }

    /** Those of the repository's interface and of its methods. */
    static Stream<Mark> allOf(Class<?> repository) {
        return Stream.concat(
                Stream.ofNullable(ofType(repository)),
                Stream.of(repository.getMethods())
                        .filter(method -> !StockMethods.isSpringDatas(method.getDeclaringClass()))
                        .flatMap(method -> Stream.ofNullable(ofMethod(method, repository))));
    }
}
