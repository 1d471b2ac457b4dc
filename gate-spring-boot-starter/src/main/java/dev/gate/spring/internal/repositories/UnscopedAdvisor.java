package dev.gate.spring.internal.repositories;

import dev.gate.spring.internal.identity.Scoping;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopInfrastructureBean;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.util.ReflectionUtils;

/** Runs the methods that are {@code @Unscoped}. */
public final class UnscopedAdvisor extends StaticMethodMatcherPointcutAdvisor implements AopInfrastructureBean {

    private static final long serialVersionUID = 1L;
    private static final String CALLERS = Scoping.class.getName();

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

    /**
     * An application may have given its transactions an early order. The commit is then lifted from outside, and the
     * checks that lie inside the transaction get the caller's scoping back.
     */
    static void putAroundTransaction(Advised proxy) {
        int transaction = -1;
        Advisor[] advisors = proxy.getAdvisors();
        for (int i = 0; i < advisors.length; i++) {
            if (advisors[i] instanceof UnscopedAdvisor unscoped && transaction >= 0) {
                proxy.addAdvisor(transaction + 1, unscoped.with(UnscopedAdvisor::asForTheCaller));
                proxy.addAdvisor(transaction, unscoped.with(unscoped::liftAndKeepTheCallers));
            } else if (transaction < 0 && advisors[i] instanceof BeanFactoryTransactionAttributeSourceAdvisor) {
                transaction = i;
            }
        }
    }

    private Advisor with(MethodInterceptor advice) {
        return new DefaultPointcutAdvisor(this, advice);
    }

    private @Nullable Object liftAndKeepTheCallers(MethodInvocation call) throws Throwable {
        ProxyMethodInvocation shared = (ProxyMethodInvocation) call;
        // A proxy that is two beans comes here twice.
        if (shared.getUserAttribute(CALLERS) == null) {
            shared.setUserAttribute(CALLERS, Scoping.ofThread());
        }
        return ((MethodInterceptor) getAdvice()).invoke(call);
    }

    private static @Nullable Object asForTheCaller(MethodInvocation call) {
        Scoping callers = (Scoping) Objects.requireNonNull(((ProxyMethodInvocation) call).getUserAttribute(CALLERS));
        return callers.<@Nullable Object>call(() -> ScopedRepositories.proceed(call));
    }
}
