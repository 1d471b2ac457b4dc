package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.web.Handlers;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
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
}
