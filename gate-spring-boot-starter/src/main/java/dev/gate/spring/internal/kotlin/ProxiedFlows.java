package dev.gate.spring.internal.kotlin;

import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.unsupported.SuspendedFlow;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import kotlin.coroutines.CoroutineContext;
import kotlinx.coroutines.flow.Flow;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.StaticMethodMatcherPointcutAdvisor;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import reactor.core.publisher.Flux;

/**
 * Any proxy of Spring's collects the {@code Flow} of a suspend function in a new coroutine. This passes the caller on to
 * it, with advice that comes after all other. Spring runs a {@link MergedBeanDefinitionPostProcessor} that is not
 * {@code Ordered} after those that make proxies.
 */
public record ProxiedFlows(CoroutineCallers callers)
        implements SmartInstantiationAwareBeanPostProcessor, MergedBeanDefinitionPostProcessor, BeanVerifier {

    private static final Advisor LAST = new Last();

    @Override
    public Object getEarlyBeanReference(Object bean, String name) {
        return postProcessAfterInitialization(bean, name);
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        unadvised(bean).stream().filter(proxy -> !proxy.isFrozen()).forEach(proxy -> proxy.addAdvisor(LAST));
        return bean;
    }

    @Override
    public void postProcessMergedBeanDefinition(RootBeanDefinition definition, Class<?> type, String name) {
        // The interface is here only for the place that it earns.
    }

    @Override
    public void verifySingleton(String name, Class<?> declared, Object bean, Findings findings) {
        if (unadvised(bean).stream().anyMatch(Advised::isFrozen) && callers.areNeeded()) {
            findings.fault(Names.of(declared) + " has a frozen proxy, and a suspend function that returns a Flow. "
                    + CoroutineCallers.DANGER + "Do not freeze the proxy, or remove suspend.");
        }
    }

    private static List<Advised> unadvised(Object bean) {
        return Stream.iterate(
                        bean,
                        layer -> layer instanceof Advised && AopUtils.isAopProxy(layer),
                        AopProxyUtils::getSingletonTarget)
                .map(Advised.class::cast)
                .filter(proxy -> proxy.getTargetClass() != null
                        && proxy.indexOf(LAST) < 0
                        && AopUtils.canApply(LAST, proxy.getTargetClass()))
                .toList();
    }

    private static final class Last extends StaticMethodMatcherPointcutAdvisor {

        private static final long serialVersionUID = 1L;

        Last() {
            super((MethodInterceptor) Last::proceed);
            setClassFilter(Kotlin::compiled);
        }

        @Override
        public boolean matches(Method method, Class<?> targetClass) {
            return KotlinFunction.suspends(method) && Flow.class.isAssignableFrom(Flows.resultOf(method));
        }

        private static @Nullable Object proceed(MethodInvocation call) throws Throwable {
            CoroutineContext caller =
                    SuspendAdvisor.continuationOf(call).getContext().get(CallerElement.KEY);
            Object result = call.proceed();
            if (caller == null || !(result instanceof Flux<?>)) {
                return result;
            }
            // The proxy cannot make a subtype of Flow from a Flux, so that one is handed over as it is.
            return Flows.resultOf(call.getMethod()) == Flow.class
                    ? Flows.keepSuspended(result, caller)
                    : SuspendedFlow.behind(result);
        }
    }
}
