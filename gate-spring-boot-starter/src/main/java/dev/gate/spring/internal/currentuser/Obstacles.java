package dev.gate.spring.internal.currentuser;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.CurrentUser;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.security.Principal;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * What keeps Gate from filling a {@link CurrentUser} on a stack whose own argument resolvers come first.
 *
 * @param stack its name in messages
 * @param closed the annotations of methods in which the stack does not let Gate fill a parameter
 * @param closedFix what to do in such a method
 * @param isRival whether the stack fills a parameter that has this annotation
 */
public record Obstacles(
        String stack, List<Class<? extends Annotation>> closed, String closedFix, Predicate<Class<?>> isRival) {

    /**
     * The first obstacle, as a message without its place.
     *
     * @param type the parameter's type, less a wrapper that the stack looks through
     */
    public Optional<String> first(Method method, MethodParameter parameter, Class<?> type) {
        for (Class<? extends Annotation> mapping : closed) {
            if (AnnotatedElementUtils.hasAnnotation(method, mapping)) {
                return Optional.of("@CurrentUser cannot be filled in a method with @" + mapping.getSimpleName()
                        + ", where " + stack + " does not let Gate supply a parameter.\n" + closedFix);
            }
        }
        if (Principal.class.isAssignableFrom(type)) {
            return Optional.of("@CurrentUser is on a Principal, which " + stack + " fills with the Authentication.\n"
                    + "Take an Optional<" + Names.of(type) + ">, or remove the annotation.");
        }
        return MergedAnnotations.from(parameter.getParameterAnnotations()).stream()
                .map(MergedAnnotation::getType)
                .filter(isRival)
                .findFirst()
                .map(rival -> "@CurrentUser is on the same parameter as @" + rival.getSimpleName()
                        + ", which would fill it in place of Gate.\nRemove one of the two.");
    }
}
