package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.model.ModelLoader;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.web.bind.MissingRequestValueException;

/**
 * Leaves a stored type without rules to Spring, with its editors and its formats, in a request that has no check. Only a
 * missing row is answered as Gate answers one.
 */
final class ConversionStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        return plan.requirements().isEmpty()
                && plan.formRequests().isEmpty()
                && parameter.requiresModel()
                && !plan.checks().bindings().cover(parameter.type())
                && !plan.hasRules(parameter.described().type());
    }

    @Override
    public @Nullable Object resolve(Argument argument) throws Exception {
        RequestModels models = argument.call().models();
        HandlerPlan plan = argument.call().plan();
        if (models.hasLoaded() || plan.restricted().cover(argument.described().type())) {
            return argument.proceed();
        }
        Object converted = convert(argument);
        // With no id it came from a constructor or from a test's mock, and Gate loads the stored one.
        return models.hasId(converted) ? converted : argument.proceed();
    }

    private static @Nullable Object convert(Argument argument) throws Exception {
        try {
            Binding binding = argument.binding();
            return binding.resolve(argument.declared(), binding.binders());
        } catch (ConversionNotSupportedException unsupported) {
            return null;
        } catch (MissingRequestValueException missing) {
            throw missing.isMissingAfterConversion() ? ModelLoader.notFound() : missing;
        } catch (TypeMismatchException failed) {
            ModelLoader.throwUnlessNoId(failed);
            throw ModelLoader.notFound();
        }
    }
}
