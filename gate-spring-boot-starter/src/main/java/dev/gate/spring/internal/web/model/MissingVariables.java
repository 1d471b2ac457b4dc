package dev.gate.spring.internal.web.model;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.model.Several;
import dev.gate.spring.internal.paths.UriVariables;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.Handlers;
import java.util.Objects;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.method.HandlerMethod;

/**
 * Warns of a model in a {@code @PathVariable} that the handler's path does not have. Every request would get the 404 of
 * a hidden model, which sends the developer to her policy. It is no fault, since an interceptor may add the variable.
 */
public record MissingVariables(MethodChecks checks, ListableBeanFactory beans) implements Verifier {

    @Override
    public void verify(Findings findings) {
        for (Mapping mapping : Mapping.all(beans)) {
            for (MethodParameter declared : mapping.handler().getMethodParameters()) {
                if (isRequiredModel(declared)) {
                    warnIfMissing(mapping, declared.getParameterIndex(), findings);
                }
            }
        }
    }

    private boolean isRequiredModel(MethodParameter declared) {
        Class<?> type = Several.contentOf(ResolvableType.forMethodParameter(declared));
        return declared.hasParameterAnnotation(PathVariable.class)
                && Handlers.isRequired(declared)
                && !ModelLoader.isValue(type)
                && checks.rules().isModel(type);
    }

    private void warnIfMissing(Mapping mapping, int index, Findings findings) {
        HandlerMethod handler = mapping.handler();
        AuthorizedParameter parameter =
                checks.parametersOf(handler.getMethod(), handler.getBeanType()).get(index);
        String name = Objects.requireNonNullElse(parameter.webName(), parameter.label());
        if (!UriVariables.of(mapping.pattern()).contains(name)) {
            findings.warning(
                    "missing-variable",
                    Handlers.name(handler) + "." + parameter.label(),
                    Handlers.place(handler) + ": the path " + mapping.pattern() + " has no variable {" + name
                            + "}, so Gate cannot load the " + Names.of(parameter.content())
                            + " and no request reaches this handler.\nCall the path's variable {" + name
                            + "}, or give its name to the @PathVariable.");
        }
    }
}
