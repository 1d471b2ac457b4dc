package dev.gate.spring.internal.web.handler;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;

/**
 * The resolvers that the adapter has without Gate. One of them may hand its parameter to the first other resolver of the
 * adapter, which is Gate's. That parameter comes back here, and goes on to the resolver that was meant.
 */
final class StockResolvers {

    private final HandlerMethodArgumentResolverComposite all;

    @SuppressWarnings("ThreadLocalUsage") // Each adapter has resolvers of its own, and no value outlives its call.
    private final ThreadLocal<@Nullable Work> current = new ThreadLocal<>();

    StockResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        this.all = new HandlerMethodArgumentResolverComposite().addResolvers(resolvers);
    }

    /** Whether one of the resolvers is at work on this very argument. */
    boolean isResolving(MethodParameter parameter, @Nullable ModelAndViewContainer model) {
        Work work = current.get();
        return work != null && work.isFor(parameter, model);
    }

    @Nullable
    Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        Work outer = current.get();
        HandlerMethodArgumentResolverComposite resolvers =
                outer != null && outer.isFor(parameter, model) ? outer.remaining() : all;
        current.set(new Work(parameter, model, resolvers));
        try {
            return resolvers.resolveArgument(parameter, model, request, binders);
        } finally {
            current.set(outer);
        }
    }

    private record Work(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            HandlerMethodArgumentResolverComposite resolvers) {

        // Each dispatch has a container of its own, whereas a resolver may well wrap the request.
        boolean isFor(MethodParameter other, @Nullable ModelAndViewContainer container) {
            return parameter.equals(other) && (container == null || container.equals(model));
        }

        HandlerMethodArgumentResolverComposite remaining() {
            return new HandlerMethodArgumentResolverComposite()
                    .addResolvers(resolvers.getResolvers().stream()
                            .dropWhile(resolver -> !resolver.supportsParameter(parameter))
                            .skip(1)
                            .toList());
        }
    }
}
