package dev.gate.spring.internal.authorize.bypass;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.authorize.AuthorizedClass;
import dev.gate.spring.internal.authorize.AuthorizedClasses;
import dev.gate.spring.internal.authorize.MethodChecks;
import dev.gate.spring.internal.authorize.bypass.SelfCalls.SelfCall;
import dev.gate.spring.internal.bytecode.Hierarchy;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.Environment;

/** Warns of each way to a guarded method's work that does not pass its check. */
public final class BypassVerifier implements Verifier, BeanPostProcessor {

    private final ConfigurableListableBeanFactory beans;
    private final AuthorizedClasses classes;
    private final MethodChecks checks;
    private final Set<AuthorizedClass> known = ConcurrentHashMap.newKeySet();
    private volatile boolean started;

    public BypassVerifier(ConfigurableListableBeanFactory beans, AuthorizedClasses classes, MethodChecks checks) {
        this.beans = beans;
        this.classes = classes;
        this.checks = checks;
    }

    /** A lazy or prototype bean may show its class only now. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        AuthorizedClass owner = classes.of(bean.getClass());
        if (owner.isGuarded() && !known.contains(owner)) {
            if (started) {
                Findings.report(beans.getBean(Environment.class), findings -> verify(owner, findings));
            }
            known.add(owner);
        }
        return bean;
    }

    @Override
    public void verify(Findings findings) {
        BeanClasses.of(beans).values().stream()
                .map(classes::of)
                .filter(AuthorizedClass::isGuarded)
                .forEach(known::add);
        started = true;
        known.stream()
                .sorted(Comparator.comparing(owner -> owner.type().getName()))
                .toList()
                .forEach(owner -> verify(owner, findings));
    }

    private void verify(AuthorizedClass owner, Findings findings) {
        Hierarchy hierarchy = new Hierarchy(owner.type());
        BeanChecks bean = new BeanChecks(owner, checks);
        List<SelfCall> unchecked = SelfCalls.in(owner, hierarchy).stream()
                .filter(call -> !bean.hasChecksOf(call.caller(), call.callee()) && !bean.skips(call.caller()))
                .filter(call -> call.later() || !bean.isLeftOut(call.caller(), call.callee()))
                .toList();
        // A proxy's own name changes from one start to the next.
        String type = Names.of(Proxy.isProxyClass(owner.type()) ? guardedInterface(hierarchy) : owner.type());
        for (Method method : owner.methods()) {
            String subject = type + "." + method.getName();
            String callers = list(unchecked.stream()
                    .filter(call -> call.callee().equals(method))
                    .map(call -> place(call.caller())));
            if (!callers.isEmpty()) {
                findings.warning(
                        "self-call",
                        subject,
                        subject + "(..) is called on this, which is not the proxy, by " + callers
                                + ". Such a call skips its check (" + bean.describe(method) + ").\n"
                                + "Call it through an injected bean, or give the caller the same check. "
                                + "Mark a caller that needs none, or asks the gate itself, with @SkipAuthorization. "
                                + "Where a framework is the caller, replace the annotation with a route in gate.routes.");
            }
            if (bean.hasOwnCheck(method) && ContainerCalls.include(method, owner)) {
                findings.warning(
                        "container-call",
                        subject,
                        subject + "(..) is called by the container, on no user's behalf, so its check ("
                                + bean.describe(method) + ") guards neither that call nor the bean that it sets up.\n"
                                + "Move the annotation to the methods that users call.");
            }
            // A check of its own shows that somebody has thought about the other method.
            String others = list(RepositoryMethods.like(method, owner, hierarchy).stream()
                    .filter(other -> !bean.hasChecksOf(other, method) && bean.hasChecksOf(method, other))
                    .filter(other -> !bean.skips(other))
                    .map(BypassVerifier::signature));
            if (!others.isEmpty()) {
                findings.warning(
                        "repository-method",
                        subject,
                        type + "." + signature(method) + " has a check (" + bean.describe(method)
                                + "), but the repository does the same without it in " + others + ".\n"
                                + "Redeclare each with an @Authorize, or with @SkipAuthorization; "
                                + "or extend Repository, and declare only the methods that you use.");
            }
        }
    }

    private Class<?> guardedInterface(Hierarchy hierarchy) {
        return hierarchy.types().stream()
                .filter(type -> classes.of(type).isGuarded())
                .findFirst()
                .orElseThrow();
    }

    private static String list(Stream<String> names) {
        return names.distinct().sorted().collect(Collectors.joining(", "));
    }

    private static String place(Executable caller) {
        String type = Names.of(caller.getDeclaringClass());
        return caller instanceof Method ? type + "." + caller.getName() + "(..)" : "the constructor of " + type;
    }

    private static String signature(Method method) {
        return Stream.of(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(", ", method.getName() + "(", ")"));
    }
}
