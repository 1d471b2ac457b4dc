package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.web.Handlers;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.ModelAndViewContainer;

/** What Spring MVC hands an argument resolver, with the resolvers that would have had the parameter. */
record Binding(
        StockResolvers stock,
        ModelAndViewContainer model,
        NativeWebRequest request,
        WebDataBinderFactory binders,
        FormRequests forms) {

    @Nullable
    Object resolve(MethodParameter parameter, @Nullable WebDataBinderFactory factory) throws Exception {
        return stock.resolveArgument(Handlers.named(parameter), model, request, factory);
    }

    /**
     * Resolves a parameter, and runs the check once it is bound, ahead of validation and of any binding error.
     *
     * @param needed whether the handler must not run without an object to check
     */
    @Nullable
    Object resolve(MethodParameter parameter, boolean needed, Consumer<@Nullable Object> check) throws Exception {
        BeforeValidation once = new BeforeValidation(check, binders);
        Object value;
        try {
            value = stock.resolveArgument(parameter, model, request, once);
        } catch (MethodArgumentNotValidException invalid) {
            Object target = invalid.getTarget() != null ? invalid.getTarget() : once.target();
            if (target != null) {
                once.check(target);
            }
            throw invalid;
        }
        BindingResult errors = once.errors();
        // The object could not even be made. There is nothing to check, so the handler must not run.
        if (needed && value == null && errors != null && errors.hasErrors()) {
            throw new MethodArgumentNotValidException(parameter, errors);
        }
        once.check(value);
        return value;
    }
}
