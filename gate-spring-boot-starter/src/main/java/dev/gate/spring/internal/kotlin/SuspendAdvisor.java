package dev.gate.spring.internal.kotlin;

import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import java.lang.reflect.Method;
import java.util.Objects;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.CoroutineContext;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;

/** Keeps a guarded {@code suspend} function with the caller whom it was checked for, whoever started its coroutine. */
public final class SuspendAdvisor extends StaticMethodMatcherPointcutAdvisor implements AopInfrastructureBean {

    private static final long serialVersionUID = 1L;

    private final transient AuthorizedClasses classes;

    public SuspendAdvisor(AuthorizedClasses classes, CoroutineCallers callers) {
        super((MethodInterceptor) call -> proceed((ProxyMethodInvocation) call, callers));
        this.classes = classes;
        setClassFilter(classes.getClassFilter());
        setOrder(LOWEST_PRECEDENCE - 1);
    }

    @Override
    public boolean matches(Method method, Class<?> targetClass) {
        return KotlinFunction.suspends(method) && classes.matches(method, targetClass);
    }

    @SuppressWarnings("unchecked") // A continuation takes whatever its function returns.
    static Continuation<Object> continuationOf(MethodInvocation call) {
        return (Continuation<Object>)
                Objects.requireNonNull(call.getArguments()[call.getMethod().getParameterCount() - 1]);
    }

    @SuppressWarnings("NullAway") // It cannot read that varargs may hold nulls.
    static @Nullable Object proceed(ProxyMethodInvocation call, CoroutineCallers callers) throws Throwable {
        // A copy, since the proxy resumes the caller through the original.
        @Nullable Object[] arguments = call.getArguments().clone();
        Continuation<Object> outer = continuationOf(call);
        arguments[arguments.length - 1] =
                new InContext(outer, outer.getContext().plus(callers.current()));
        return call.invocableClone(arguments).proceed();
    }

    /** A function takes its context from the continuation that it is given. */
    private record InContext(Continuation<Object> outer, CoroutineContext context) implements Continuation<Object> {

        @Override
        public CoroutineContext getContext() {
            return context;
        }

        @Override
        public void resumeWith(Object result) {
            outer.resumeWith(result);
        }
    }
}
