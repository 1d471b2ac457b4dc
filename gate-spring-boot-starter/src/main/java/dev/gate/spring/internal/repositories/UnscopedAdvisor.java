package dev.gate.spring.internal.repositories;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.util.ReflectionUtils;

/** Runs the methods that are {@code @Unscoped}. */
public final class UnscopedAdvisor extends StaticMethodMatcherPointcutAdvisor implements AopInfrastructureBean {

    private static final long serialVersionUID = 1L;

    private final transient @Nullable Class<?> repository;

    /** For every bean but the repositories, which get one inside their own proxy. */
    public UnscopedAdvisor(ScopedRepositories repositories) {
        this(repositories, null);
        setClassFilter(type -> !repositories.names().isEmpty()
                && PlaceVerifier.mayBeMarked(type)
                && !(Proxy.isProxyClass(type) && Mark.isRepository(type)));
    }

    UnscopedAdvisor(ScopedRepositories repositories, @Nullable Class<?> repository) {
        super((MethodInterceptor) repositories::unscoped);
        this.repository = repository;
        // Inside the checks of Gate and of Spring Security, which it must not lift, and outside a transaction.
        setOrder(LOWEST_PRECEDENCE - 1);
    }

    @Override
    public boolean matches(Method method, Class<?> targetClass) {
        Class<?> type = repository != null ? repository : targetClass;
        return !ReflectionUtils.isObjectMethod(method) && Mark.UNSCOPED.equals(Mark.of(method, type));
    }

    /** An application may have given its transactions an early order. */
    static void putAroundTransaction(Advised proxy) {
        int transaction = -1;
        Advisor[] advisors = proxy.getAdvisors();
        for (int i = 0; i < advisors.length; i++) {
            if (advisors[i] instanceof UnscopedAdvisor && transaction >= 0) {
                proxy.removeAdvisor(i);
                proxy.addAdvisor(transaction, advisors[i]);
            } else if (transaction < 0 && advisors[i] instanceof BeanFactoryTransactionAttributeSourceAdvisor) {
                transaction = i;
            }
        }
    }
}
