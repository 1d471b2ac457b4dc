package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter;
import dev.gate.spring.internal.bindings.Bindings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Loads the models with a binding that {@link LoadStep} leaves: optional ones, and those in a collection. Spring would
 * take a slug for a primary key, and would compare no parent.
 */
final class BoundModelStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        AuthorizedParameter described = parameter.described();
        Bindings bindings = plan.checks().bindings();
        return described.isTextOfRequest() && (bindings.cover(parameter.type()) || bindings.cover(described.content()));
    }

    @Override
    public @Nullable Object resolve(Argument argument) throws Exception {
        Object text = LoadStep.textOf(argument);
        if (text == null || "".equals(text)) {
            return argument.proceed();
        }
        Class<?> type = argument.parameter().type();
        if (!argument.call().models().bindings().cover(type)) {
            return LoadStep.exposed(argument, LoadStep.loadEach(argument, text));
        }
        Object model = LoadStep.load(argument, type, text);
        return LoadStep.exposed(
                argument, argument.described().type() == Optional.class ? Optional.ofNullable(model) : model);
    }
}
