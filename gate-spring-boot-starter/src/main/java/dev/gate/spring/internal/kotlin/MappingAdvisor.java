package dev.gate.spring.internal.kotlin;

import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.spring.internal.authorize.transport.GraphQlTransport;
import io.micrometer.context.ContextSnapshot.Scope;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.flow.Flow;
import kotlinx.coroutines.reactor.ReactorContext;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.BeforeAdvice;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.graphql.execution.ContextPropagationHelper;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import reactor.core.publisher.Mono;

/**
 * Keeps the coroutine of a GraphQL mapping with the operation's caller. Spring for GraphQL lets nobody choose that
 * coroutine's context, so the controller gets a proxy.
 */
public final class MappingAdvisor extends StaticMethodMatcherPointcutAdvisor implements AopInfrastructureBean {

    private static final long serialVersionUID = 1L;

    public MappingAdvisor(CoroutineCallers callers) {
        super(new Entry(callers));
        setClassFilter(type -> appliesTo(ClassUtils.getUserClass(type), callers));
        // Ahead of every check.
        setOrder(HIGHEST_PRECEDENCE);
    }

    static boolean appliesTo(Class<?> type, CoroutineCallers callers) {
        List<Method> mappings = mappingsOf(type);
        return mappings.stream().anyMatch(MappingAdvisor::isAdvised) && isOpen(type, mappings) && callers.mayBeNeeded();
    }

    static List<Method> mappingsOf(Class<?> type) {
        if (!AnnotatedElementUtils.hasAnnotation(type, Component.class)) {
            return List.of();
        }
        return Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
                .filter(GraphQlTransport::isCalled)
                .toList();
    }

    /** Spring would call a final or private mapping on the proxy itself, whose fields are empty. */
    static boolean isOpen(Class<?> type, List<Method> mappings) {
        return !Modifier.isFinal(type.getModifiers())
                && mappings.stream()
                        .noneMatch(method -> (method.getModifiers() & (Modifier.FINAL | Modifier.PRIVATE)) != 0);
    }

    /** Whether it suspends, or may give a flow that another flow can stand in for. */
    static boolean isAdvised(Method mapping) {
        Class<?> data = Flows.resultOf(mapping);
        return KotlinFunction.suspends(mapping)
                || data == Flow.class
                || (data == Object.class && Kotlin.compiled(mapping.getDeclaringClass()));
    }

    @Override
    public boolean matches(Method method, Class<?> targetClass) {
        Method specific = AopUtils.getMostSpecificMethod(method, targetClass);
        return GraphQlTransport.isCalled(specific) && isAdvised(specific);
    }

    /** As a {@link BeforeAdvice} it never answers in the method's place, so no check is put in front of it. */
    private record Entry(CoroutineCallers callers) implements MethodInterceptor, BeforeAdvice {

        @Override
        public @Nullable Object invoke(MethodInvocation call) throws Throwable {
            if (!callers.areNeeded()) {
                return call.proceed();
            }
            if (!KotlinFunction.suspends(call.getMethod())) {
                Object result = call.proceed();
                return result instanceof Flow<?> flow ? Flows.keep(flow, callers.current()) : result;
            }
            Scope operation = enterOperation(SuspendAdvisor.continuationOf(call).getContext());
            try (operation) {
                Object result = SuspendAdvisor.proceed((ProxyMethodInvocation) call, callers);
                // The proxy takes one Mono off, and Spring has already flattened the function's own into it.
                return Mono.class.isAssignableFrom(Flows.resultOf(call.getMethod()))
                        ? Mono.justOrEmpty(result)
                        : result;
            }
        }

        /**
         * The coroutine may begin after its field was fetched, when the thread has its own user again: Kotlin queues an
         * unconfined coroutine behind the one that is running. Reactor's context still has the operation's snapshot.
         */
        private static Scope enterOperation(CoroutineContext coroutine) {
            ReactorContext reactor = coroutine.get(ReactorContext.Key);
            return reactor == null || coroutine.get(CallerElement.KEY) != null
                    ? () -> {}
                    : ContextPropagationHelper.captureFrom(reactor.getContext()).setThreadLocals();
        }
    }
}
