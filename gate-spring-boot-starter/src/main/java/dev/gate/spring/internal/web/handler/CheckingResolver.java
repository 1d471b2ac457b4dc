package dev.gate.spring.internal.web.handler;

import dev.gate.spring.internal.web.Handlers;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.DefaultDataBinderFactory;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.CompositeUriComponentsContributor;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/**
 * Stands in front of all argument resolvers, so that checks run before any of them reads the request. Whoever takes the
 * first resolver that supports a parameter gets this one, so it also builds links for the others.
 */
final class CheckingResolver extends CompositeUriComponentsContributor implements HandlerMethodArgumentResolver {

    private final List<HandlerMethodArgumentResolver> others;
    private final StockResolvers stock;
    private final Supplier<HandlerCalls> calls;

    CheckingResolver(List<HandlerMethodArgumentResolver> others, Supplier<HandlerCalls> calls) {
        super(others);
        this.others = others;
        this.stock = new StockResolvers(others);
        this.calls = calls;
    }

    /** Whether an adapter's resolvers are still one of these, followed by those that it was made for. */
    static boolean leads(List<HandlerMethodArgumentResolver> resolvers) {
        return !resolvers.isEmpty()
                && resolvers.get(0) instanceof CheckingResolver first
                && first.others.equals(resolvers.subList(1, resolvers.size()));
    }

    // The others are not asked, since one of them may be the caller. Spring's last two take whatever is left.
    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return true;
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        // The adapter always passes all of these. Other code borrows its resolvers, and calls no handler.
        boolean borrowed = model == null || binders == null || parameter.getMethod() == null;
        if (stock.isResolving(parameter, model) || (borrowed && !Handlers.isFormRequest(parameter))) {
            return stock.resolveArgument(parameter, model, request, binders);
        }
        Binding binding = new Binding(
                stock,
                Objects.requireNonNullElseGet(model, ModelAndViewContainer::new),
                request,
                Objects.requireNonNullElseGet(binders, () -> new DefaultDataBinderFactory(null)),
                calls.get().formRequestsOf(request));
        return calls.get().resolve(parameter, binding);
    }
}
