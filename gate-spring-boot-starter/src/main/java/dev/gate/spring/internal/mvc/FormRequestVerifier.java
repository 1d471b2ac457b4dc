package dev.gate.spring.internal.mvc;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.wiring.Findings;
import dev.gate.spring.internal.wiring.Verifier;
import dev.gate.spring.web.FormRequest;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.web.method.HandlerMethod;

/** Finds each {@link FormRequest} whose check could be left out, or that would be saved as the client wrote it. */
public record FormRequestVerifier(ListableBeanFactory beans) implements Verifier {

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
            }
        }
    }

    private static Optional<String> fault(MethodParameter parameter) {
        String name = Names.of(parameter.getParameterType());
        if (!isFormRequest(parameter)) {
            return holdsOne(ResolvableType.forMethodParameter(parameter), 0)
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

    private static boolean holdsOne(ResolvableType type, int depth) {
        return FormRequest.class.isAssignableFrom(type.toClass())
                || (depth < 4
                        && Stream.concat(
                                        Stream.of(type.getGenerics()),
                                        type.isArray() ? Stream.of(type.getComponentType()) : Stream.empty())
                                .anyMatch(inner -> holdsOne(inner, depth + 1)));
    }
}
