package dev.gate.spring.internal.mvc;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.method.Transport;
import dev.gate.spring.internal.wiring.BeanClasses;
import dev.gate.spring.internal.wiring.Findings;
import dev.gate.spring.internal.wiring.Verifier;
import dev.gate.spring.web.FormRequest;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.method.HandlerMethod;

/** Finds each {@link FormRequest} whose check could be left out, or that would be saved as the client wrote it. */
public record FormRequestVerifier(ConfigurableListableBeanFactory beans) implements Verifier {

    private static final List<String> PERSISTENT = List.of(
            "jakarta.persistence.Entity",
            "org.springframework.data.annotation.Persistent",
            "org.springframework.data.relational.core.mapping.Table");

    static boolean isFormRequest(MethodParameter parameter) {
        return FormRequest.class.isAssignableFrom(parameter.getParameterType());
    }

    @Override
    public void verify(Findings findings) {
        for (HandlerMethod handler : Handlers.of(beans)) {
            for (MethodParameter parameter : handler.getMethodParameters()) {
                fault(parameter).ifPresent(fault -> findings.fault(Handlers.place(handler) + ": " + fault));
                if (!isFormRequest(parameter)) {
                    HeldFormRequests.fieldOf(ResolvableType.forMethodParameter(parameter))
                            .ifPresent(field -> warnOfField(findings, handler, field));
                }
            }
        }
        BeanClasses.of(beans).values().stream()
                .filter(type -> !BeanClasses.isFramework(type))
                .forEach(type -> ReflectionUtils.doWithMethods(
                        type,
                        method -> findings.fault(Names.of(type) + "." + method.getName()
                                + "(..): only Spring MVC runs the check of a FormRequest, and it does not call this "
                                + "method.\nTake a class that is no FormRequest, and check with @Authorize."),
                        method -> isFilledElsewhere(method, type)));
    }

    private static boolean isFilledElsewhere(Method method, Class<?> beanClass) {
        return method.getParameterCount() > 0
                && Stream.of(method.getParameterTypes()).anyMatch(FormRequest.class::isAssignableFrom)
                && EnumSet.of(Transport.GRAPHQL, Transport.REMOTE).contains(Transport.of(method, beanClass));
    }

    private static void warnOfField(Findings findings, HandlerMethod handler, Field field) {
        findings.warning(
                "nested-form-request",
                Names.of(handler.getBeanType()) + "." + handler.getMethod().getName(),
                Handlers.place(handler) + ": " + Names.of(field.getDeclaringClass()) + "." + field.getName()
                        + " holds a FormRequest, and Gate does not run the check of one inside another object.\n"
                        + "Make the outer class a FormRequest that asks the inner one.");
    }

    private static Optional<String> fault(MethodParameter parameter) {
        String name = Names.of(parameter.getParameterType());
        if (!isFormRequest(parameter)) {
            return HeldFormRequests.areIn(ResolvableType.forMethodParameter(parameter))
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
