package dev.gate.spring.internal.web;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.transport.BeanCall;
import dev.gate.spring.internal.authorize.transport.RemoteTransport;
import dev.gate.spring.internal.authorize.transport.Transport;
import dev.gate.spring.internal.authorize.transport.Transports;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.DeclaredMethods;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.web.FormRequest;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Controller;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.HandlerMethod;

/** Finds each {@link FormRequest} whose check could be left out, or that would be saved as the client wrote it. */
public record FormRequestVerifier(ConfigurableListableBeanFactory beans, Transports transports) implements Verifier {

    // A type's bound may lead back to the type.
    private static final int DEPTH = 4;

    private static final List<String> PERSISTENT = List.of(
            "jakarta.persistence.Entity",
            "org.springframework.data.annotation.Persistent",
            "org.springframework.data.relational.core.mapping.Table");

    @Override
    public void verify(Findings findings) {
        // Many handlers take the same entity, and the search goes through all that it refers to.
        Map<String, Optional<Field>> fields = new HashMap<>();
        for (HandlerMethod handler : Handlers.of(beans)) {
            for (MethodParameter parameter : handler.getMethodParameters()) {
                fault(parameter).ifPresent(fault -> findings.fault(Handlers.place(handler) + ": " + fault));
                if (!Handlers.isFormRequest(parameter)) {
                    ResolvableType type = ResolvableType.forMethodParameter(parameter);
                    fields.computeIfAbsent(type.toString(), name -> fieldOf(type))
                            .ifPresent(field -> warnOfField(findings, handler, field));
                }
            }
        }
        for (Class<?> bean : BeanClasses.of(beans).values()) {
            for (Class<?> owner = bean;
                    owner != null && !BeanClasses.isFramework(owner);
                    owner = owner.getSuperclass()) {
                DeclaredMethods.of(owner).stream()
                        .filter(method ->
                                Stream.of(method.getParameterTypes()).anyMatch(FormRequest.class::isAssignableFrom))
                        .forEach(method -> verifyCaller(findings, bean, method));
            }
        }
    }

    private void verifyCaller(Findings findings, Class<?> bean, Method method) {
        Transport transport = transports.besideMvc(method, bean);
        String subject = Names.of(bean) + "." + Names.of(method);
        String text = subject + "(..): only Spring MVC runs the check of a FormRequest, and this method has another "
                + "caller.\nTake a class that is no FormRequest, and check with @Authorize.";
        if (transport instanceof RemoteTransport && !AnnotatedElementUtils.hasAnnotation(bean, Controller.class)) {
            // A listener may get the object from a handler that has checked it, and put it on a queue.
            findings.warning("remote-form-request", subject, text);
        } else if (!(transport instanceof BeanCall)) {
            findings.fault(text);
        }
    }

    private static void warnOfField(Findings findings, HandlerMethod handler, Field field) {
        findings.warning(
                "nested-form-request",
                Handlers.name(handler),
                Handlers.place(handler) + ": " + Names.of(field.getDeclaringClass()) + "." + field.getName()
                        + " holds a FormRequest, and Gate does not run the check of one inside another object.\n"
                        + "Make the outer class a FormRequest that asks the inner one.");
    }

    private static Optional<String> fault(MethodParameter parameter) {
        String name = Names.of(parameter.getParameterType());
        if (!Handlers.isFormRequest(parameter)) {
            return holdsOne(ResolvableType.forMethodParameter(parameter))
                    ? Optional.of("a FormRequest inside a parameter of type " + name
                            + " would never be checked.\nMake it a required parameter of its own.")
                    : Optional.empty();
        }
        if (!Handlers.isRequired(parameter)) {
            return Optional.of("the FormRequest " + name
                    + " is optional, so a client could skip its check by leaving it out.\nMake it required.");
        }
        MergedAnnotations annotations =
                MergedAnnotations.from(parameter.getParameterType(), MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return PERSISTENT.stream().anyMatch(annotations::isPresent)
                ? Optional.of(
                        "the FormRequest " + name
                                + " is an entity, so the client would write to it before its check.\nUse a separate class for the request.")
                : Optional.empty();
    }

    /** Whether the type is a FormRequest, or has one among its type arguments or as its element. */
    private static boolean holdsOne(ResolvableType type) {
        return withParts(type, 0).anyMatch(part -> FormRequest.class.isAssignableFrom(part.toClass()));
    }

    /** A field that holds a FormRequest, in the type or in any object that the type holds. */
    private static Optional<Field> fieldOf(ResolvableType type) {
        Set<Class<?>> seen = new HashSet<>();
        Deque<ResolvableType> open = new ArrayDeque<>(withParts(type, 0).toList());
        while (!open.isEmpty()) {
            ResolvableType next = open.remove();
            for (Field field : seen.add(next.toClass()) ? fieldsOf(next.toClass()) : List.<Field>of()) {
                ResolvableType held = ResolvableType.forField(field, next);
                if (holdsOne(held)) {
                    return Optional.of(field);
                }
                withParts(held, 0).forEach(open::add);
            }
        }
        return Optional.empty();
    }

    private static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        try {
            if (!BeanClasses.isJdk(type)) {
                ReflectionUtils.doWithFields(
                        type,
                        fields::add,
                        field -> !field.isSynthetic()
                                && (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
                                && !BeanClasses.isFramework(field.getDeclaringClass()));
            }
            fields.forEach(field -> ResolvableType.forField(field).resolveGenerics());
        } catch (IllegalStateException | TypeNotPresentException absentLibrary) {
            // Nothing can bind such a class either.
            return List.of();
        }
        return fields;
    }

    private static Stream<ResolvableType> withParts(ResolvableType type, int depth) {
        Stream<ResolvableType> parts =
                type.isArray() ? Stream.of(type.getComponentType()) : Stream.of(type.getGenerics());
        return Stream.concat(
                Stream.of(type), depth == DEPTH ? Stream.empty() : parts.flatMap(part -> withParts(part, depth + 1)));
    }
}
