package dev.gate.spring.internal.denials;

import dev.gate.spring.internal.denials.answer.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.MessageSource;
import org.springframework.http.MediaType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * Calls an {@code @ExceptionHandler} of the application only if it names the exception, and passes over catch-all
 * handlers even where they come first.
 */
final class DeclaredHandlers extends ExceptionHandlerExceptionResolver {

    private final Map<ControllerAdviceBean, ExceptionHandlerMethodResolver> advice = new LinkedHashMap<>();
    private final Map<Class<?>, ExceptionHandlerMethodResolver> controllers = new ConcurrentHashMap<>();

    private @Nullable MessageSource messages;
    private boolean rendersUnhandled;

    DeclaredHandlers(ListableBeanFactory beans) {
        beans.getBeansOfType(HandlerExceptionResolver.class).values().stream()
                .flatMap(resolver -> resolver instanceof HandlerExceptionResolverComposite composite
                        ? composite.getExceptionResolvers().stream()
                        : Stream.of(resolver))
                .filter(ExceptionHandlerExceptionResolver.class::isInstance)
                .map(ExceptionHandlerExceptionResolver.class::cast)
                .findFirst()
                .ifPresent(this::imitate);
    }

    private void imitate(ExceptionHandlerExceptionResolver original) {
        messages = original.getApplicationContext();
        advice.putAll(original.getExceptionHandlerAdviceCache());
        // Spring 7.1 can act as a catch-all handler itself. Earlier versions lack the method.
        Method renders = ClassUtils.getMethodIfAvailable(
                ExceptionHandlerExceptionResolver.class, "isRenderUnhandledExceptionsAsProblemDetails");
        rendersUnhandled = renders != null && Boolean.TRUE.equals(ReflectionUtils.invokeMethod(renders, original));
        setArgumentResolvers(
                Objects.requireNonNull(original.getArgumentResolvers()).getResolvers());
        setReturnValueHandlers(
                Objects.requireNonNull(original.getReturnValueHandlers()).getHandlers());
    }

    /** Whether a catch-all handler could take the exception, for any media type. */
    boolean catchAllTakes(@Nullable Object handler, Exception exception, HttpServletRequest request) {
        List<MediaType> accepted = new ArrayList<>(AcceptHeader.of(request));
        accepted.add(MediaType.ALL);
        return rendersUnhandled
                || owners(handler instanceof HandlerMethod method ? method : null).stream()
                        .flatMap(owner -> accepted.stream()
                                .map(type -> owner.handlers().resolveExceptionMapping(exception, type)))
                        .anyMatch(mapping -> mapping != null && Refusal.isCatchAll(mapping));
    }

    @Override
    protected boolean shouldApplyTo(HttpServletRequest request, @Nullable Object handler) {
        return true;
    }

    @Override
    protected @Nullable ServletInvocableHandlerMethod getExceptionHandlerMethod(
            @Nullable HandlerMethod handlerMethod, Exception exception, ServletWebRequest webRequest) {
        HttpServletRequest request = webRequest.getRequest();
        for (Owner owner : owners(handlerMethod)) {
            for (MediaType accepted : AcceptHeader.of(request)) {
                ExceptionHandlerMappingInfo mapping = owner.handlers().resolveExceptionMapping(exception, accepted);
                if (mapping != null && Refusal.isNamedBy(mapping, exception)) {
                    if (!mapping.getProducibleTypes().isEmpty()) {
                        request.setAttribute(
                                HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, mapping.getProducibleTypes());
                    }
                    return new ServletInvocableHandlerMethod(owner.bean().get(), mapping.getHandlerMethod(), messages);
                }
            }
        }
        return null;
    }

    private List<Owner> owners(@Nullable HandlerMethod handler) {
        List<Owner> owners = new ArrayList<>();
        Class<?> controller = handler == null ? null : handler.getBeanType();
        if (handler != null) {
            owners.add(new Owner(
                    handler::getBean,
                    controllers.computeIfAbsent(handler.getBeanType(), ExceptionHandlerMethodResolver::new)));
        }
        advice.forEach((bean, handlers) -> {
            if (bean.isApplicableToBeanType(controller)) {
                owners.add(new Owner(bean::resolveBean, handlers));
            }
        });
        return owners;
    }

    private record Owner(Supplier<Object> bean, ExceptionHandlerMethodResolver handlers) {}
}
