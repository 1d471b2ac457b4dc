package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.authorize.transport.AuthorizedParameter.Source;
import dev.gate.spring.internal.model.ModelLoader;
import dev.gate.spring.internal.web.Handlers;
import org.jspecify.annotations.Nullable;

/** Spring MVC starts a form from the URI variable of its name. For a model with a binding, Gate loads that row. */
final class PathFormStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        return (parameter.isBound() || parameter.described().source() == Source.ATTRIBUTE)
                && !Handlers.isBody(parameter.declared())
                && plan.checks().bindings().cover(parameter.type());
    }

    @Override
    public @Nullable Object resolve(Argument form) throws Exception {
        RequestModels models = form.call().models();
        String name = form.attributeName();
        if (models.variable(name) != null && !form.isInModel()) {
            Class<?> type = form.parameter().type();
            int loaded = models.rowsOf(type).size();
            Object model = models.theModel(name, type);
            // A check has loaded another row than the one that the form would write to.
            if (loaded > 0 && models.rowsOf(type).size() > loaded) {
                throw ModelLoader.notFound();
            }
            form.binding().model().addAttribute(name, model);
        }
        return form.proceed();
    }
}
