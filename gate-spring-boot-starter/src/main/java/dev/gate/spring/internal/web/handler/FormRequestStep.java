package dev.gate.spring.internal.web.handler;

import org.jspecify.annotations.Nullable;

/** Checks the request objects in what the later steps give. Any value may turn out to hold one, whatever its type. */
final class FormRequestStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        return true;
    }

    @Override
    public @Nullable Object resolve(Argument argument) throws Exception {
        Object value = argument.proceed();
        argument.formRequestCheck().accept(value);
        return value;
    }
}
