package dev.gate.spring.internal.kotlin;

import dev.gate.internal.kotlin.ValueClass;
import java.lang.reflect.Method;
import kotlin.Unit;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.flow.Flow;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.beans.BeanUtils;
import org.springframework.core.CoroutinesUtils;
import org.springframework.core.MethodParameter;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;

/** Calls a handler as Spring MVC does, with the request's caller in the context of its coroutine and of its {@code Flow}. */
final class CoroutineHandler extends ServletInvocableHandlerMethod {

    // What Spring 7 adds to the context when Reactor propagates thread locals.
    static final String PROPAGATION = CoroutinesUtils.class.getPackageName() + ".PropagationContextElement";

    private final CoroutineCallers callers;

    CoroutineHandler(HandlerMethod handler, CoroutineCallers callers) {
        super(handler);
        this.callers = callers;
    }

    /** Every result passes through these handlers, also one that a future or a suspend function gives later. */
    @Override
    public void setHandlerMethodReturnValueHandlers(HandlerMethodReturnValueHandlerComposite handlers) {
        super.setHandlerMethodReturnValueHandlers(new HandlerMethodReturnValueHandlerComposite() {
            @Override
            public void handleReturnValue(
                    @Nullable Object value, MethodParameter type, ModelAndViewContainer view, NativeWebRequest request)
                    throws Exception {
                handlers.handleReturnValue(withCaller(value), type, view, request);
            }
        });
    }

    private @Nullable Object withCaller(@Nullable Object result) {
        if (result instanceof ResponseEntity<?> entity && entity.getBody() instanceof Flow<?> flow) {
            return ResponseEntity.status(entity.getStatusCode())
                    .headers(entity.getHeaders())
                    .body(Flows.keep(flow, callers.current()));
        }
        return result instanceof Flow<?> flow ? Flows.keep(flow, callers.current()) : result;
    }

    @Override
    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file what may be null.
    protected Object invokeSuspendingFunction(Method method, Object target, @Nullable Object[] arguments) {
        CoroutineContext caller = callers.current();
        Publisher<?> result =
                CoroutinesUtils.invokeSuspendingFunction(springsContext().plus(caller), method, target, arguments);
        if (result instanceof Flux<?> && Flow.class.isAssignableFrom(Flows.resultOf(method))) {
            return Flows.keepSuspended(result, caller);
        }
        return result instanceof Mono<?> one ? one.mapNotNull(CoroutineHandler::body) : result;
    }

    private static CoroutineContext springsContext() {
        ClassLoader loader = CoroutinesUtils.class.getClassLoader();
        return Hooks.isAutomaticContextPropagationEnabled() && ClassUtils.isPresent(PROPAGATION, loader)
                ? Dispatchers.getUnconfined()
                        .plus(BeanUtils.instantiateClass(
                                ClassUtils.resolveClassName(PROPAGATION, loader), CoroutineContext.class))
                : Dispatchers.getUnconfined();
    }

    private static @Nullable Object body(Object result) {
        Object content = ValueClass.contentOf(result);
        if (content.getClass() != result.getClass()) {
            return body(content);
        }
        return content instanceof Unit || ValueClass.of(content.getClass()) != null ? null : content;
    }
}
