package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.web.Handlers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.MissingRequestValueException;

/**
 * Loads the model that the request names by its id, so that a missing one is 404.
 *
 * @param forCheck whether a check needs it; if not, an optional one is left to Spring
 */
record LoadStep(boolean forCheck) implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter) {
        AuthorizedParameter described = parameter.described();
        ModelTypes types = parameter.plan().types();
        return forCheck
                ? described.isNamedByRequest()
                        && (types.loader().canLoad(described.type()) || types.hasRules(described.type()))
                : parameter.requiresModel();
    }

    @Override
    public @Nullable Object resolve(Argument argument) throws Exception {
        Object text;
        try {
            text = argument.text();
        } catch (MissingRequestValueException absent) {
            throw forCheck ? ModelLoader.notFound() : absent;
        }
        // A repeated parameter names no single model.
        if (text instanceof String[]) {
            throw ModelLoader.notFound();
        }
        return argument.expose(
                text == null && !Handlers.isRequired(argument.declared())
                        ? null
                        : argument.call().models().load(argument.described().type(), Objects.toString(text, null)));
    }
}
