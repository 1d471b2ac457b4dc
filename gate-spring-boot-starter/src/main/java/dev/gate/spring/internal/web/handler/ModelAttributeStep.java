package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.model.ModelLoader;
import java.util.Optional;

/** Loads a model attribute that is not bound. Spring MVC would make it out of the request, even with binding off. */
final class ModelAttributeStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        return parameter.described().source() == Source.ATTRIBUTE;
    }

    @Override
    public Object resolve(Argument argument) {
        String name = argument.attributeName();
        Binding binding = argument.binding();
        if (!argument.isInModel()) {
            RequestModels models = argument.call().models();
            String variable = models.variable(name);
            String id = variable != null ? variable : binding.request().getParameter(name);
            binding.model()
                    .addAttribute(
                            name,
                            argument.loading(
                                    () -> models.load(argument.described().type(), name, id)));
        }
        return Optional.ofNullable(binding.model().getModel().get(name)).orElseThrow(ModelLoader::notFound);
    }
}
