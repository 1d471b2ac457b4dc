package dev.gate.spring.internal.policies;

import dev.gate.internal.invoke.Signatures;
import dev.gate.internal.kotlin.KotlinMembers;
import dev.gate.internal.names.Names;
import dev.gate.spring.Ability;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotationPredicates;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/** Reads which methods of a class are rules. */
final class RuleMethods {

    private RuleMethods() {}

    /** Throws an {@link IllegalArgumentException} for an {@link Ability} that is written wrongly. */
    static Map<Method, Ability> abilities(Class<?> type) {
        Map<Method, Ability> abilities = new TreeMap<>(Comparator.comparing(Method::toString));
        abilities.putAll(MethodIntrospector.selectMethods(type, (MethodIntrospector.MetadataLookup<Ability>)
                method -> abilityOn(method, Names.of(type) + "." + Names.of(method) + "(..)")));
        Ability onClass = abilityOn(type, Names.of(type));
        if (onClass != null) {
            List<Method> methods = publicMethods(type);
            if (methods.size() != 1 || abilities.containsKey(methods.get(0))) {
                throw new IllegalArgumentException(Names.of(type) + ": @Ability(\"" + onClass.value()
                        + "\") on a class needs exactly one public method, without an @Ability of its own, but it has "
                        + methods.stream().map(Names::of).sorted().toList()
                        + ". Keep one public, or annotate the methods instead.");
            }
            abilities.put(methods.get(0), onClass);
        }
        return abilities;
    }

    static List<Method> publicMethods(Class<?> type) {
        return Signatures.declaredMethods(type).stream()
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .filter(method -> !ReflectionUtils.isObjectMethod(method) && !SpringCallbacks.include(method))
                .filter(method -> !KotlinMembers.isGenerated(method))
                .filter(method -> !type.isRecord() || method.getParameterCount() > 0)
                .toList();
    }

    private static @Nullable Ability abilityOn(AnnotatedElement element, String place) {
        Ability ability = AnnotatedElementUtils.findMergedAnnotation(element, Ability.class);
        if (ability != null
                && nearest(element, Ability.class)
                        .anyMatch(other ->
                                !other.value().isEmpty() && !other.value().equals(ability.value()))) {
            throw new IllegalArgumentException(place + " has several @Ability annotations, but would answer only \""
                    + ability.value() + "\". Give each ability a method of its own.");
        }
        return ability;
    }

    /** Those of the nearest declaration that has any, directly or through composed annotations. */
    static <A extends Annotation> Stream<A> nearest(AnnotatedElement element, Class<A> type) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream(type)
                .filter(MergedAnnotationPredicates.firstRunOf(MergedAnnotation::getAggregateIndex))
                .map(MergedAnnotation::synthesize);
    }
}
