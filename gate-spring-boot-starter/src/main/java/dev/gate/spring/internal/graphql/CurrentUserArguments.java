package dev.gate.spring.internal.graphql;

import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.currentuser.CurrentUserParameter;
import dev.gate.spring.internal.reactive.ReactiveUsers;
import graphql.schema.DataFetchingEnvironment;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;

/** Fills {@link CurrentUser} parameters. Spring Boot puts it ahead of the application's argument resolvers. */
public record CurrentUserArguments(
        Supplier<Guards> guards, @Nullable ReactiveUsers onWebFlux)
        implements HandlerMethodArgumentResolver, BeanPostProcessor, Ordered {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return CurrentUserParameter.of(parameter).isPresent();
    }

    @Override
    public @Nullable Object resolveArgument(MethodParameter parameter, DataFetchingEnvironment field) {
        // Spring waits for a Mono before it calls the method.
        return onWebFlux != null
                ? onWebFlux.resolve(parameter)
                : CurrentUserParameter.of(parameter).orElseThrow().resolve(guards.get());
    }

    /** A configurer that the application has made would otherwise give the parameter the field's source. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof AnnotatedControllerConfigurer configurer) {
            configurer.addCustomArgumentResolver(this);
        }
        return bean;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
