package dev.gate.spring.internal.authorize;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.AfterAdvice;
import org.springframework.aop.BeforeAdvice;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.aspectj.AspectJPrecedenceInformation;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.security.authorization.method.AuthorizationAdvisor;
import org.springframework.util.ClassUtils;

/**
 * Puts a check in front of each advice that could answer or act in a method's place, and that comes ahead of the
 * {@link AuthorizeAdvisor}. The advisor is not moved, since such advice may also change the arguments or the login, and
 * since somebody may hold an inner proxy. Of these checks, the later ones ask the gate only after such a change.
 */
public final class AdviceOrder {

    private static final String CHECKED = CheckedCall.class.getName();

    private final AuthorizedClasses classes;
    private final MethodChecks checks;
    private final @Nullable DeferredChecks deferred;
    private final BeanFactory beans;

    // An invocation's attribute follows the call to another thread, and this follows it into an inner proxy.
    @SuppressWarnings("ThreadLocalUsage") // One for each application context.
    private final ThreadLocal<@Nullable CheckedCall> underWay = new ThreadLocal<>();

    public AdviceOrder(
            AuthorizedClasses classes, MethodChecks checks, @Nullable DeferredChecks deferred, BeanFactory beans) {
        this.deferred = deferred;
        this.classes = classes;
        this.checks = checks;
        this.beans = beans;
    }

    /** Changes the bean's proxies, if it has to. A second call changes nothing more. */
    void putCheckFirst(Object bean) {
        List<Place> ahead = new ArrayList<>();
        for (Object layer = bean; layer instanceof Advised proxy; layer = AopProxyUtils.getSingletonTarget(layer)) {
            for (Advisor advisor : proxy.getAdvisors()) {
                if (advisor instanceof AuthorizeAdvisor) {
                    ahead.removeIf(place -> !canStandIn(place.advisor()));
                    rearrange(ahead, new Place(proxy, advisor));
                    return;
                }
                ahead.add(new Place(proxy, advisor));
            }
        }
    }

    private void rearrange(List<Place> ahead, Place check) {
        Object target = AopProxyUtils.getSingletonTarget(check.proxy());
        Class<?> beanClass = target != null ? target.getClass() : check.proxy().getTargetClass();
        if (ahead.isEmpty() || beanClass == null) {
            return;
        }
        for (Place place : ahead) {
            if (place.proxy().isFrozen()) {
                warnOfFrozen(place.advisor(), beanClass);
            } else {
                int position = place.proxy().indexOf(place.advisor());
                place.proxy().addAdvisor(position, new OrderedCheck(beanClass, place.advisor()));
            }
        }
        if (!(check.advisor() instanceof OrderedCheck) && !check.proxy().isFrozen()) {
            check.proxy().replaceAdvisor(check.advisor(), new OrderedCheck(beanClass, null));
        }
    }

    private static boolean canStandIn(Advisor advisor) {
        if (advisor instanceof AuthorizationAdvisor) {
            return false;
        }
        // Asking an aspect's advisor for its advice would create the aspect.
        if (advisor instanceof AspectJPrecedenceInformation aspect) {
            return !aspect.isBeforeAdvice() && !aspect.isAfterAdvice();
        }
        Advice advice = advisor.getAdvice();
        return !(advice instanceof ExposeInvocationInterceptor
                || advice instanceof BeforeAdvice
                || advice instanceof AfterAdvice
                || advice.getClass().getName().startsWith("org.springframework.security."));
    }

    private void warnOfFrozen(Advisor advisor, Class<?> beanClass) {
        String name = Names.of(ClassUtils.getUserClass(beanClass));
        Findings.report(
                beans.getBean(Environment.class),
                findings -> findings.warning(
                        "advice-order",
                        name,
                        "The bean " + Names.quote(name) + ": "
                                + advisor.getAdvice().getClass().getName()
                                + " runs ahead of @Authorize, and could return a result without the check. "
                                + "Its proxy is frozen, so Gate cannot put the check first.\nDo not freeze that proxy."));
    }

    private record Place(Advised proxy, Advisor advisor) {}

    /** One of the checks on a call's way to the method. */
    private final class OrderedCheck extends AuthorizeAdvisor {

        private final Class<?> beanClass;

        /** The advisor that it stands in front of; null for the last check. */
        private final @Nullable Advisor next;

        OrderedCheck(Class<?> beanClass, @Nullable Advisor next) {
            super(classes, checks, deferred);
            this.beanClass = beanClass;
            this.next = next;
        }

        @Override
        public Pointcut getPointcut() {
            return new StaticMethodMatcherPointcut() {
                @Override
                public boolean matches(Method method, Class<?> targetClass) {
                    return classes.matches(method, beanClass)
                            && (!(next instanceof PointcutAdvisor some)
                                    || some.getPointcut().getMethodMatcher().matches(method, targetClass));
                }
            };
        }

        @Override
        public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
            ProxyMethodInvocation call = (ProxyMethodInvocation) invocation;
            if (deferred != null) {
                // The advice in between may subscribe for somebody else, so each check is made.
                return deferred.defer(call, beanClass);
            }
            CheckedCall outer = underWay.get();
            CheckedCall earlier = call.getUserAttribute(CHECKED) instanceof CheckedCall own ? own : outer;
            List<Requirement> requirements = checks.of(call.getMethod(), beanClass);
            if (earlier == null || !earlier.covers(requirements, call.getArguments(), checks.logins())) {
                checks.enforceAll(call.getMethod(), beanClass, call.getArguments());
                earlier = CheckedCall.of(requirements, call.getArguments(), checks.logins());
            }
            call.setUserAttribute(CHECKED, earlier);
            // What the method itself calls is checked afresh.
            underWay.set(next == null ? null : earlier);
            try {
                return call.proceed();
            } finally {
                underWay.set(outer);
            }
        }
    }
}
