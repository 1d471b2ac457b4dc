package dev.gate.spring.internal.kotlin;

import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.kotlin.ValueClass;
import java.lang.reflect.Method;
import kotlin.Unit;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.flow.Flow;
import kotlinx.coroutines.flow.FlowKt;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.beans.BeanUtils;
import org.springframework.core.CoroutinesUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;

/** Calls a handler that suspends or returns a {@code Flow} as Spring MVC does, with the request's caller in its context. */
final class CoroutineHandler extends ServletInvocableHandlerMethod {

    // What Spring 7 adds to the context when Reactor propagates thread locals.
    static final String PROPAGATION = CoroutinesUtils.class.getPackageName() + ".PropagationContextElement";

    private final CoroutineCallers callers;

    CoroutineHandler(HandlerMethod handler, CoroutineCallers callers) {
        super(handler);
        this.callers = callers;
    }

    static boolean isFor(HandlerMethod handler) {
        return KotlinFunction.runsInCoroutine(handler.getMethod());
    }

    static boolean givesFlow(HandlerMethod handler) {
        return handler.getReturnType().getParameterType() == Flow.class;
    }

    @Override
    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file what may be null.
    protected @Nullable Object doInvoke(@Nullable Object... arguments) throws Exception {
        Object result = super.doInvoke(arguments);
        return result instanceof Flow<?> flow ? FlowKt.flowOn(flow, callers.current()) : result;
    }

    @Override
    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file what may be null.
    protected Object invokeSuspendingFunction(Method method, Object target, @Nullable Object[] arguments) {
        CoroutineContext context = springsContext().plus(callers.current());
        Publisher<?> result = CoroutinesUtils.invokeSuspendingFunction(context, method, target, arguments);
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
