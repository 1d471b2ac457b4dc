package dev.gate.spring.internal.openapi;

import dev.gate.spring.internal.authorize.MethodChecks;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import java.lang.reflect.Method;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.service.AbstractRequestService;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.aop.support.RootClassFilter;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.web.method.HandlerMethod;

/**
 * Stands in front of the bean that reads a handler's parameters. springdoc's customizers come too late for that: by then
 * it has published each parameter's schema, and has merged the parameters of a form. Its list of annotations to ignore is
 * static, and would reach every application in the JVM.
 */
public final class OperationAdvisor extends StaticMethodMatcherPointcut
        implements PointcutAdvisor, MethodInterceptor, AopInfrastructureBean {

    private final MethodChecks checks;

    public OperationAdvisor(MethodChecks checks) {
        this.checks = checks;
        setClassFilter(new RootClassFilter(AbstractRequestService.class));
    }

    @Override
    public boolean matches(Method method, Class<?> targetClass) {
        return method.getName().equals("build");
    }

    @Override
    public @Nullable Object invoke(MethodInvocation build) throws Throwable {
        @Nullable Object[] arguments = build.getArguments();
        if (arguments.length == 0
                || !(arguments[0] instanceof HandlerMethod handler)
                || !(arguments[arguments.length - 1] instanceof OpenAPI document)) {
            return build.proceed();
        }
        ClientView view = new ClientView(handler, checks);
        arguments[0] = view.asHandler();
        Object built = build.proceed();
        if (built instanceof Operation operation) {
            view.complete(operation, document);
        }
        return built;
    }

    @Override
    public Pointcut getPointcut() {
        return this;
    }

    @Override
    public Advice getAdvice() {
        return this;
    }
}
