package dev.gate.spring.internal.unsupported;

import java.util.Map;
import java.util.Objects;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/**
 * The tables in which WebFlux looks up {@code @ExceptionHandler} methods, read from private fields. Unlike Spring MVC, it
 * has no hook between a handler's exception and those methods.
 */
public record ExceptionHandlerTables(
        Map<Class<?>, ExceptionHandlerMethodResolver> ofControllers,
        Map<ControllerAdviceBean, ExceptionHandlerMethodResolver> ofAdvice) {
    @SuppressWarnings("unchecked")
    public static ExceptionHandlerTables of(RequestMappingHandlerAdapter adapter) {
        Object resolver = field(adapter, "methodResolver");
        return new ExceptionHandlerTables(
                (Map<Class<?>, ExceptionHandlerMethodResolver>) field(resolver, "exceptionHandlerCache"),
                (Map<ControllerAdviceBean, ExceptionHandlerMethodResolver>)
                        field(resolver, "exceptionHandlerAdviceCache"));
    }

    private static Object field(Object owner, String name) {
        return Objects.requireNonNull(new DirectFieldAccessor(owner).getPropertyValue(name));
    }
}
