package dev.gate.spring.internal.authorize;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.Environment;

/** Finds each {@link Authorize} that matches no rule, or that no proxy would enforce. */
public final class MethodVerifier implements Verifier {

    private final ConfigurableListableBeanFactory beans;
    private final AuthorizedClasses classes;
    private final MethodChecks checks;
    private final Set<AuthorizedClass> created = ConcurrentHashMap.newKeySet();
    private volatile boolean started;

    public MethodVerifier(ConfigurableListableBeanFactory beans, AuthorizedClasses classes, MethodChecks checks) {
        this.beans = beans;
        this.classes = classes;
        this.checks = checks;
    }

    /** A lazy or prototype bean may show its class only now. After start-up, its faults fail its creation. */
    void created(Object bean) {
        AuthorizedClass owner = classes.of(classBehind(bean));
        if (owner.isGuarded() && created.add(owner) && started) {
            try {
                Findings.report(beans.getBean(Environment.class), findings -> verify(owner, findings));
            } catch (WiringException e) {
                created.remove(owner);
                throw e;
            }
        }
    }

    @Override
    public void verify(Findings findings) {
        started = true;
        Set<AuthorizedClass> guarded = new HashSet<>(created);
        BeanClasses.of(beans).forEach((name, type) -> {
            Object bean = beans.containsSingleton(name) && !beans.isFactoryBean(name) ? beans.getSingleton(name) : null;
            AuthorizedClass owner = classes.of(bean != null ? classBehind(bean) : type);
            if (!owner.isGuarded()) {
                return;
            }
            guarded.add(owner);
            if (bean != null
                    && !owner.isClosed()
                    && canBeProxied(owner)
                    && !isEnforced(bean)
                    && !MockBeans.isMock(bean)) {
                findings.fault(Names.of(owner.type()) + ": the bean '" + name
                        + "' has @Authorize but no proxy to enforce it.\n"
                        + "It was registered as an instance, or created too early for a BeanPostProcessor that needs it. "
                        + "Declare it as a bean, and inject it there with @Lazy or ObjectProvider.");
            }
        });
        guarded.stream()
                .sorted(Comparator.comparing(owner -> owner.type().getName()))
                .forEach(owner -> verify(owner, findings));
    }

    private void verify(AuthorizedClass owner, Findings findings) {
        if (owner.isClosed()) {
            findings.fault(
                    Names.of(owner.type()) + ": the class is " + (owner.type().isSealed() ? "sealed" : "final")
                            + ", so no proxy can enforce its @Authorize. Make it an ordinary class.");
        }
        owner.resources().verify(owner.type(), findings::fault);
        for (Method method : owner.methods()) {
            String obstacle = obstacle(owner, method);
            if (obstacle != null) {
                findings.fault(owner.place(method) + ": the method is " + obstacle + ", so no proxy can enforce "
                        + owner.declarations(method).get(0).text()
                        + ". Make it a public instance method that is not final.");
            }
            new MethodWarnings(owner, method, checks, findings).verify(checks.resolve(owner, method, findings::fault));
        }
    }

    private static @Nullable String obstacle(AuthorizedClass owner, Method method) {
        int modifiers = method.getModifiers();
        int blocking = modifiers & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL);
        if (blocking != 0) {
            return Modifier.toString(blocking);
        }
        boolean hidden = !Modifier.isPublic(modifiers)
                && !Modifier.isProtected(modifiers)
                && !method.getDeclaringClass()
                        .getPackageName()
                        .equals(owner.type().getPackageName());
        return hidden ? "package-private in another package" : null;
    }

    private static boolean canBeProxied(AuthorizedClass owner) {
        return owner.methods().stream().anyMatch(method -> obstacle(owner, method) == null);
    }

    private static boolean isEnforced(@Nullable Object bean) {
        return bean instanceof Advised proxy
                && (Stream.of(proxy.getAdvisors()).anyMatch(AuthorizeAdvisor.class::isInstance)
                        || isEnforced(AopProxyUtils.getSingletonTarget(bean)));
    }

    /** The class that the advisor sees: the target's, or the proxy's own where it has interfaces that the target lacks. */
    private Class<?> classBehind(Object bean) {
        Object target = AopProxyUtils.getSingletonTarget(bean);
        if (target == null) {
            return bean.getClass();
        }
        Class<?> behind = classBehind(target);
        return classes.of(behind).isGuarded() ? behind : bean.getClass();
    }
}
