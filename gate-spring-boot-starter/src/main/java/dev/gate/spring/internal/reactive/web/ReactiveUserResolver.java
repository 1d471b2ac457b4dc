package dev.gate.spring.internal.reactive.web;

import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.internal.currentuser.CurrentUserParameter;
import dev.gate.spring.internal.reactive.ReactiveUsers;
import java.util.Objects;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Fills {@link CurrentUser} parameters. WebFlux would otherwise bind them from the query string, so it also adds itself
 * to an adapter that the application has set up without configurers.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
public record ReactiveUserResolver(ReactiveUsers users)
        implements HandlerMethodArgumentResolver, WebFluxConfigurer, BeanPostProcessor {
    @Override
    public void configureArgumentResolvers(ArgumentResolverConfigurer resolvers) {
        resolvers.addCustomResolver(this);
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
            ArgumentResolverConfigurer resolvers = Objects.requireNonNullElseGet(
                    adapter.getArgumentResolverConfigurer(), ArgumentResolverConfigurer::new);
            configureArgumentResolvers(resolvers);
            adapter.setArgumentResolverConfigurer(resolvers);
        }
        return bean;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return CurrentUserParameter.of(parameter).isPresent();
    }

    @Override
    public Mono<Object> resolveArgument(MethodParameter parameter, BindingContext binding, ServerWebExchange exchange) {
        return users.resolve(parameter);
    }
}
