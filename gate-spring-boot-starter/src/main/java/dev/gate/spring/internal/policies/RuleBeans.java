package dev.gate.spring.internal.policies;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.GateBuilder;
import dev.gate.internal.invoke.Invoker;
import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.names.Names;
import dev.gate.spring.Ability;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.internal.identity.SecurityLogins;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.Verifier;
import dev.gate.spring.internal.startup.WiringException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.function.SingletonSupplier;

/**
 * Adds the application's {@link Policy}, {@link Ability} and {@link GateCustomizer} beans to a builder. Policies and
 * abilities are fetched at their first use, so they may inject the gate and guarded services.
 */
public final class RuleBeans implements Verifier, BeanVerifier {

    private static final Log LOG = LogFactory.getLog(RuleBeans.class);

    private final ConfigurableListableBeanFactory beans;
    private final RestrictedTypes restricted;
    private final Set<String> faults = Collections.synchronizedSet(new LinkedHashSet<>());
    private final Set<Class<?>> faulty = ConcurrentHashMap.newKeySet();
    private final Set<Class<?>> withRules = ConcurrentHashMap.newKeySet();
    private volatile boolean verified;

    public RuleBeans(ConfigurableListableBeanFactory beans, RestrictedTypes restricted) {
        this.beans = beans;
        this.restricted = restricted;
    }

    /** A bean that is wrong is kept for {@link #verify}, so that one failure can list every fault. */
    public GateBuilder addTo(GateBuilder builder) {
        PolicyModels models = new PolicyModels(BeanClasses.applicationPackages(beans));
        AnnotationNames names = new AnnotationNames();
        BeanClasses.of(beans).forEach((name, type) -> {
            Set<String> annotations = names.within(type);
            if (annotations.contains(Policy.class.getName())) {
                withRules.add(type);
                attempt(type, () -> addPolicy(builder, name, type, models));
            }
            if (annotations.contains(Ability.class.getName())) {
                withRules.add(type);
                attempt(type, () -> addAbilities(builder, name, type));
            }
        });
        SpringGates.bindToContext(builder, beans.getBean(SecurityLogins.class));
        closeIfFaulty(builder);
        builder.onFaults(this::keep);
        for (GateCustomizer customizer :
                beans.getBeanProvider(GateCustomizer.class).orderedStream().toList()) {
            customize(builder, customizer);
            closeIfFaulty(builder);
        }
        return builder;
    }

    private void addPolicy(GateBuilder builder, String name, Class<?> type, PolicyModels models) {
        Policy policy = AnnotatedElementUtils.findMergedAnnotation(type, Policy.class);
        if (policy == null) {
            return;
        }
        Class<?> model = models.of(type, policy);
        if (RuleMethods.nearest(type, Policy.class)
                .anyMatch(other -> other.value() != void.class && other.value() != model)) {
            throw new IllegalArgumentException(Names.of(type) + " has @Policy for several models, but would answer "
                    + "only for " + Names.of(model) + ". Keep one, or name a type that the models share.");
        }
        builder.policy(model, type, fetch(name, type));
        // Also those of a superclass or an interface, which an annotation on the class itself would shadow.
        MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream(Policy.class)
                .map(declared -> declared.getString("hideUnless"))
                .filter(ability -> !ability.isEmpty())
                .forEach(ability -> hide(builder, type, model, ability));
    }

    private void hide(GateBuilder builder, Class<?> policy, Class<?> model, String ability) {
        try {
            builder.hideUnless(model, ability);
            restricted.addHidden(model);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(Names.of(policy) + ": @Policy(hideUnless): " + e.getMessage(), e);
        }
    }

    private void addAbility(GateBuilder builder, String name, Class<?> type, Method method, String ability) {
        if (ability.isBlank()) {
            throw new IllegalArgumentException(
                    Names.of(type) + "." + Names.of(method) + "(..): @Ability has a blank name. Name the ability.");
        }
        builder.defineMethod(ability, type, method, fetch(name, type));
    }

    private void addAbilities(GateBuilder builder, String name, Class<?> type) {
        RuleMethods.abilities(type)
                .forEach((method, ability) ->
                        attempt(type, () -> addAbility(builder, name, type, method, ability.value())));
    }

    // Until verification stops start-up, a gate with rules missing must not fall back on looser ones.
    private void closeIfFaulty(GateBuilder builder) {
        if (!faults.isEmpty()) {
            builder.before(check -> Decision.deny());
        }
    }

    private void customize(GateBuilder builder, GateCustomizer customizer) {
        try {
            customizer.customize(builder);
        } catch (IllegalArgumentException e) {
            String name = Stream.of(beans.getBeanNamesForType(GateCustomizer.class))
                    .filter(candidate -> customizer.equals(beans.getSingleton(candidate)))
                    .findFirst()
                    .orElseGet(() -> Names.of(customizer.getClass()));
            faults.add("The GateCustomizer '" + name + "' failed, so the rest of it did not run: " + e.getMessage());
            LOG.debug("The GateCustomizer '" + name + "' stopped here.", e);
        }
    }

    private void keep(List<String> found) {
        if (verified) {
            throw new WiringException(found);
        }
        faults.addAll(found);
    }

    private void attempt(Class<?> type, Runnable registration) {
        try {
            registration.run();
        } catch (IllegalArgumentException e) {
            faults.add(String.valueOf(e.getMessage()));
            faulty.add(type);
        }
    }

    private Supplier<Object> fetch(String name, Class<?> type) {
        if (!beans.isSingleton(name) && !beans.isPrototype(name)) {
            throw new IllegalArgumentException(Names.of(type)
                    + " has rules and a bean scope such as request or session, but the gate keeps one instance "
                    + "for everybody. Make it a singleton, or give it a scoped proxy.");
        }
        return SingletonSupplier.of(() -> beans.getBean(name));
    }

    /** Whether the rules of this class were refused, which {@link #verify} reports. */
    public boolean hasFault(Class<?> type) {
        return faulty.contains(type);
    }

    @Override
    public void verify(Findings findings) {
        Collection<Gate> gates = beans.getBeansOfType(Gate.class).values();
        verified = true;
        List.copyOf(faults).forEach(findings::fault);
        gates.forEach(gate -> HiddenRules.verify(gate.rules(), findings));
    }

    @Override
    public void verifySingleton(String name, Class<?> type, Object bean, Findings findings) {
        if (withRules.contains(type) && !faulty.contains(type) && AopUtils.isAopProxy(bean)) {
            Collection<Method> rules = AnnotatedElementUtils.hasAnnotation(type, Policy.class)
                    ? RuleMethods.publicMethods(type)
                    : RuleMethods.abilities(type).keySet();
            rules.forEach(rule -> verifyReachable(bean, rule, findings));
        }
    }

    private static void verifyReachable(Object proxy, Method rule, Findings findings) {
        try {
            if (AopUtils.isCglibProxy(proxy) && Modifier.isFinal(rule.getModifiers())) {
                findings.fault(Names.of(rule.getDeclaringClass()) + "." + Names.of(rule)
                        + "(..): this rule is final, so it would run on the bean's proxy, whose fields are empty. "
                        + (Kotlin.compiled(rule.getDeclaringClass()) ? "Mark it open." : "Remove final."));
            }
            Invoker.callableOn(proxy, rule);
        } catch (IllegalStateException e) {
            findings.fault(String.valueOf(e.getMessage()));
        }
    }
}
