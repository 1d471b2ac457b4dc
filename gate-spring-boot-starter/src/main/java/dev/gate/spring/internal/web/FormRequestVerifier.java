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
import dev.gate.spring.internal.web.forms.FormRequestTypes;
import dev.gate.spring.web.FormRequest;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Controller;
import org.springframework.web.method.HandlerMethod;

/** Finds each {@link FormRequest} whose check could be left out, or that would be saved as the client wrote it. */
public record FormRequestVerifier(ConfigurableListableBeanFactory beans, Transports transports) implements Verifier {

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
                    fields.computeIfAbsent(type.toString(), name -> FormRequestTypes.fieldOf(type))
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
        String text = subject + "(..): only Spring MVC runs the check of a FormRequest, and this method is called by "
                + "something else, such as a listener or GraphQL.\n"
                + "Take a class that is no FormRequest, and check with @Authorize.";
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
                        + "Make the outer class a FormRequest whose authorize(..) calls that of the inner one.");
    }

    private static Optional<String> fault(MethodParameter parameter) {
        String name = Names.of(parameter.getParameterType());
        if (!Handlers.isFormRequest(parameter)) {
            return FormRequestTypes.holdsOne(ResolvableType.forMethodParameter(parameter))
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
}
