package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.web.Handlers;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/** Has Spring MVC bind an object, and runs the checks that waited for it ahead of its validation. */
final class BindStep implements Step {

    @Override
    public boolean appliesTo(HandlerParameter parameter, HandlerPlan plan) {
        return parameter.isBound() || Handlers.isFormRequest(parameter.declared());
    }

    @Override
    public @Nullable Object resolve(Argument argument) throws Exception {
        HandlerCall call = argument.call();
        MethodParameter declared = argument.declared();
        boolean checked = argument.parameter().checked();
        boolean needed = checked
                || Handlers.isFormRequest(declared)
                || !call.models().rowsOf(argument.parameter().type()).isEmpty();
        Consumer<@Nullable Object> formRequestCheck = argument.formRequestCheck();
        Consumer<@Nullable Object> check = value -> {
            if (checked) {
                call.put(declared.getParameterIndex(), value);
                call.pending().stream()
                        .filter(requirement -> requirement.inputs().stream().allMatch(call::has))
                        .forEach(call::enforce);
            }
            formRequestCheck.accept(value);
            if (needed) {
                call.models().loaded().refuseAnotherRow(value);
            }
        };
        return new BeforeValidation(argument.binding(), check).resolve(declared, needed);
    }
}
