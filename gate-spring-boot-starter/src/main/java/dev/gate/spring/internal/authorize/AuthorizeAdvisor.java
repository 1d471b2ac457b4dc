package dev.gate.spring.internal.authorize;

import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.core.Ordered;

/** Enforces {@link Authorize} on every bean. */
public class AuthorizeAdvisor implements PointcutAdvisor, MethodInterceptor, Ordered, AopInfrastructureBean {

    // After Spring Security's @PreAuthorize (200); before caching and transactions, which come last by default.
    // AdviceOrder sees to advice that asks for an earlier place.
    private static final int ORDER = 250;

    private final AuthorizedClasses classes;
    private final MethodChecks checks;
    private final @Nullable DeferredChecks deferred;

    public AuthorizeAdvisor(AuthorizedClasses classes, MethodChecks checks, @Nullable DeferredChecks deferred) {
        this.deferred = deferred;
        this.classes = classes;
        this.checks = checks;
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Object target = invocation.getThis();
        Class<?> beanClass =
                target != null ? target.getClass() : invocation.getMethod().getDeclaringClass();
        if (deferred != null) {
            return deferred.defer((ProxyMethodInvocation) invocation, beanClass);
        }
        checks.enforceAll(invocation.getMethod(), beanClass, invocation.getArguments());
        return invocation.proceed();
    }

    @Override
    public Pointcut getPointcut() {
        return classes;
    }

    @Override
    public Advice getAdvice() {
        return this;
    }

    @Override
    public int getOrder() {
        return ORDER;
    }
}
