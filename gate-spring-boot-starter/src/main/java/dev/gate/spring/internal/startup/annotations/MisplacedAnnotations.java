package dev.gate.spring.internal.startup.annotations;

import dev.gate.Owned;
import dev.gate.internal.kotlin.KotlinMembers;
import dev.gate.internal.names.Names;
import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.AuthorizeResource;
import dev.gate.spring.Policy;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.internal.authorize.transport.GraphQlTransport;
import dev.gate.spring.internal.authorize.transport.WebMethods;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.WebFluxApplication;
import java.lang.annotation.Annotation;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.annotation.Qualifier;

/**
 * Finds annotations in places where Gate never looks. The compiler keeps Gate's own out of most, but not a composed
 * annotation, and not a {@link CurrentUser} on a method that no web stack calls.
 */
record MisplacedAnnotations(ListableBeanFactory beans, AnnotationNames names, Consumer<String> faults) {

    private static final List<Class<? extends Annotation>> GATES = List.of(
            Policy.class, Ability.class, Owned.class, Authorize.class, AuthorizeResource.class, CurrentUser.class);
    private static final List<Class<? extends Annotation>> OF_BEANS =
            List.of(Policy.class, Ability.class, Authorize.class, AuthorizeResource.class);

    void verify(BeanType bean, Set<Class<?>> hierarchy) {
        for (Class<?> owner : hierarchy) {
            verifyClass(owner, bean);
            verifyCompanion(owner);
            for (Method method : Places.methodsOf(owner)) {
                verifyExecutable(method, ElementType.METHOD, bean);
                if (!Collections.disjoint(names.on(method), WebMethods.CALLED)
                        || !Collections.disjoint(names.on(method), GraphQlTransport.CALLED)) {
                    Stream.of(method.getParameterTypes())
                            .filter(form -> !BeanClasses.isJdk(form))
                            .forEach(form -> verifyForm(form, bean));
                }
            }
        }
    }

    /** A Kotlin class's companion is another object than the bean. */
    private void verifyCompanion(Class<?> owner) {
        Class<?> companion = KotlinMembers.companionOf(owner);
        if (companion == null) {
            return;
        }
        Map<AnnotatedElement, String> places = new LinkedHashMap<>();
        places.put(companion, Names.of(owner) + "." + Names.of(companion));
        Places.methodsOf(companion)
                .forEach(method -> places.put(method, Names.of(owner) + "." + Names.of(method) + "(..)"));
        places.forEach((element, place) -> {
            for (Class<? extends Annotation> own : OF_BEANS) {
                if (names.has(element, own) && beans.getBeanNamesForType(companion, true, false).length == 0) {
                    faults.accept(
                            place + ": @" + own.getSimpleName()
                                    + " does nothing in a companion object, which is not a bean.\nMove the function into the class.");
                }
            }
        });
    }

    /** Spring makes a handler's argument and fills it from the request, whatever stands on its class and members. */
    private void verifyForm(Class<?> form, BeanType bean) {
        verifyClass(form, bean);
        if ((names.has(form, Authorize.class) || names.has(form, AuthorizeResource.class))
                && beans.getBeanNamesForType(form, true, false).length == 0) {
            faults.accept(
                    Places.of(form) + ": @Authorize and @AuthorizeResource work only on beans, and do nothing on the "
                            + "class of a handler's argument.\nMove the annotation to the handler"
                            + (WebFluxApplication.is(beans) ? "." : ", or implement FormRequest."));
        }
    }

    private void verifyClass(Class<?> type, BeanType bean) {
        verifyPlace(type.getDeclaredAnnotations(), ElementType.TYPE, type);
        Places.written(type, type::getDeclaredFields)
                .forEach(field -> verifyPlace(field.getDeclaredAnnotations(), ElementType.FIELD, field));
        Places.written(type, type::getDeclaredConstructors)
                .forEach(constructor -> verifyExecutable(constructor, ElementType.CONSTRUCTOR, bean));
    }

    private void verifyExecutable(Executable executable, ElementType kind, BeanType bean) {
        verifyPlace(executable.getDeclaredAnnotations(), kind, executable);
        for (Annotation[] onParameter : executable.getParameterAnnotations()) {
            verifyPlace(onParameter, ElementType.PARAMETER, executable);
            for (Annotation annotation : onParameter) {
                if (names.in(annotation).contains(CurrentUser.class.getName())
                        && !(executable instanceof Method method && isHandler(method, bean.target()))) {
                    faults.accept(
                            Places.of(executable) + ": @CurrentUser is filled only for the methods that Spring calls "
                                    + "for a request or a GraphQL field. Here the parameter would hold whatever its caller or the client sends.\n"
                                    + "Remove it, and pass the user on from a handler"
                                    + (WebFluxApplication.is(beans) ? "." : ", or ask Guards.current().user()."));
                }
            }
        }
    }

    private void verifyPlace(Annotation[] annotations, ElementType kind, AnnotatedElement place) {
        for (Annotation annotation : annotations) {
            Set<String> parts = names.in(annotation);
            for (Class<? extends Annotation> own : GATES) {
                if (parts.contains(own.getName()) && !mayStandOn(own, kind) && !isQualifier(parts, kind)) {
                    faults.accept(Places.of(place) + ": @" + own.getSimpleName() + ", which is part of @"
                            + annotation.annotationType().getSimpleName() + ", does nothing in this place.\nMove it to "
                            + (mayStandOn(own, ElementType.PARAMETER)
                                    ? "a handler's parameter."
                                    : mayStandOn(own, ElementType.METHOD) ? "the method or the class." : "the class."));
                }
            }
        }
    }

    private static boolean mayStandOn(Class<? extends Annotation> annotation, ElementType kind) {
        return List.of(annotation.getAnnotation(Target.class).value()).contains(kind);
    }

    /** One annotation may mark a policy, and also pick it where it is injected. */
    private static boolean isQualifier(Set<String> parts, ElementType kind) {
        return kind != ElementType.TYPE
                && (parts.contains(Qualifier.class.getName()) || parts.contains("jakarta.inject.Qualifier"));
    }

    /** By its annotations, so that a controller is no fault in a context that serves no requests. */
    private boolean isHandler(Method declared, Class<?> bean) {
        Method method = AopUtils.getMostSpecificMethod(declared, bean);
        return WebMethods.isCalledByMvc(method)
                || GraphQlTransport.isCalled(method)
                || beans.getBeanProvider(UnusedAnnotations.MappedHandlers.class).stream()
                        .flatMap(UnusedAnnotations.MappedHandlers::methods)
                        .anyMatch(handler ->
                                AopUtils.getMostSpecificMethod(handler, bean).equals(method));
    }
}
