package dev.gate.spring.internal.web.model;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.paths.UriVariables;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.web.Handlers;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.method.HandlerMethod;

/**
 * Warns of a model in a {@code @PathVariable} that the handler's path does not have. Every request would get the 404 of
 * a hidden model, which sends the developer to her policy. It is no fault, since an interceptor may add the variable.
 */
public record MissingVariables(MethodChecks checks, ListableBeanFactory beans) implements Verifier {

    @Override
    public void verify(Findings findings) {
        for (Mapping mapping : Mapping.all(beans)) {
            HandlerMethod handler = mapping.handler();
            List<String> variables = UriVariables.of(mapping.pattern());
            for (AuthorizedParameter parameter : checks.parametersOf(handler.getMethod(), handler.getBeanType())) {
                String name = Objects.requireNonNullElse(parameter.webName(), parameter.label());
                if (parameter.source() == Source.PATH
                        && !variables.contains(name)
                        && Handlers.isRequired(handler.getMethodParameters()[parameter.index()])
                        && !ModelLoader.isValue(parameter.content())
                        && checks.rules().isModel(parameter.content())) {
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
    }
}
