package dev.gate.spring.internal.mvc.handler;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Stands in front of all argument resolvers, so that checks run before any of them reads the request. */
record CheckingResolver(HandlerMethodArgumentResolverComposite stock, Supplier<HandlerCalls> calls)
        implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return stock.supportsParameter(parameter);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        return calls.get()
                .resolve(
                        parameter,
                        new Binding(stock, Objects.requireNonNull(model), request, Objects.requireNonNull(binders)));
    }
}
