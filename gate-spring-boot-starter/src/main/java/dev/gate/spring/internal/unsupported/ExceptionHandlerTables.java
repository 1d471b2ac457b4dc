package dev.gate.spring.internal.unsupported;

import java.util.Map;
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
        Object resolver = PrivateFields.required(adapter, "methodResolver");
        return new ExceptionHandlerTables(
                (Map<Class<?>, ExceptionHandlerMethodResolver>)
                        PrivateFields.required(resolver, "exceptionHandlerCache"),
                (Map<ControllerAdviceBean, ExceptionHandlerMethodResolver>)
                        PrivateFields.required(resolver, "exceptionHandlerAdviceCache"));
    }
}
