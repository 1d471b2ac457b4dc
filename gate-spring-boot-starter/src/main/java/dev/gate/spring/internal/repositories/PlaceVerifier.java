package dev.gate.spring.internal.repositories;

import dev.gate.internal.kotlin.KotlinFunction;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.BeanType;
import dev.gate.spring.internal.startup.BeanVerifier;
import dev.gate.spring.internal.startup.Findings;
import dev.gate.spring.internal.startup.annotations.Places;
import dev.gate.spring.internal.unsupported.MockClasses;
import dev.gate.spring.jpa.Scoped;
import dev.gate.spring.jpa.Unscoped;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.context.annotation.Bean;

/** Finds each {@link Scoped} and {@link Unscoped} that would do nothing. It needs no JPA, whose absence is one cause. */
public final class PlaceVerifier implements BeanVerifier {

    private static final Set<String> CALLED_WITHOUT_PROXY =
            Set.of(Bean.class.getName(), "jakarta.annotation.PostConstruct", "jakarta.annotation.PreDestroy");

    private final AnnotationNames names = new AnnotationNames();
    private final Set<String> unscoped = new ConcurrentSkipListSet<>();

    /** Each class and method that is {@link Unscoped}, of the beans that are known so far. */
    public List<String> unscoped() {
        return List.copyOf(unscoped);
    }

    /** A quick look, which spares most beans the search of each method. */
    static boolean mayBeMarked(Class<?> type) {
        return !Places.classesOf(new BeanType(List.of(type))).isEmpty()
                && new AnnotationNames().within(type).contains(Unscoped.class.getName());
    }

    @Override
    public void verifySingleton(String name, Class<?> declared, Object bean, Findings findings) {
        if (!(bean instanceof Advised)) {
            return;
        }
        Object innermost = bean;
        for (Object layer = bean; layer instanceof Advised; layer = AopProxyUtils.getSingletonTarget(layer)) {
            innermost = layer;
        }
        // Asking another kind of advisor for its advice may create a bean.
        List<String> advice = Stream.of(((Advised) innermost).getAdvisors())
                .filter(advisor -> advisor instanceof DefaultPointcutAdvisor)
                .map(advisor -> advisor.getAdvice().getClass().getName())
                .toList();
        if (advice.stream().noneMatch(each -> each.startsWith("org.springframework.data.repository.core.support."))
                || advice.stream().anyMatch(each -> each.startsWith(getClass().getPackageName()))) {
            return;
        }
        for (Class<?> contract : ((Advised) innermost).getProxiedInterfaces()) {
            if (Mark.allOf(contract).anyMatch(Mark::isScoped)) {
                findings.fault(Names.of(contract) + " is @Scoped, but Gate cannot filter the queries of the bean "
                        + Names.quote(name)
                        + ". Gate filters only repositories that Spring Data JPA finds and makes, on Hibernate.\n"
                        + "Let @EnableJpaRepositories or Spring Boot make it, and let no BeanPostProcessor depend on "
                        + "it; or remove @Scoped.");
            }
        }
    }

    @Override
    public void verifyType(BeanType type, Findings findings) {
        Set<Class<?>> classes = Places.classesOf(type);
        classes.removeIf(MockClasses::isGeneratedClass);
        for (Class<?> owner : classes) {
            List<AnnotatedElement> places = new ArrayList<>(List.of(owner));
            places.addAll(Places.methodsOf(owner));
            for (AnnotatedElement place : places) {
                Set<String> annotations = names.on(place);
                boolean lifts = annotations.contains(Unscoped.class.getName());
                if (lifts) {
                    unscoped.add(owner.getName() + (place instanceof Method method ? "." + Names.of(method) : ""));
                    verifyUnscoped(place, findings);
                }
                if (!annotations.contains(Scoped.class.getName())) {
                    continue;
                }
                if (lifts) {
                    findings.fault(Places.of(place) + " is both @Scoped and @Unscoped.\nRemove one.");
                } else if (!owner.isInterface() || !isPartOfRepository(owner, classes, place)) {
                    findings.fault(Places.of(place) + ": @Scoped does nothing in this place.\n"
                            + "Move it to the interface of a Spring Data JPA repository, or to one of its methods.");
                }
            }
        }
    }

    private static boolean isPartOfRepository(Class<?> owner, Set<Class<?>> classes, AnnotatedElement place) {
        return classes.stream().anyMatch(each -> owner.isAssignableFrom(each) && Mark.isRepository(each))
                && !(place instanceof Method method && isOutOfReach(method));
    }

    private void verifyUnscoped(AnnotatedElement place, Findings findings) {
        List<Method> methods = place instanceof Method method ? List.of(method) : Places.methodsOf((Class<?>) place);
        if (place instanceof Method method && isOutOfReach(method)) {
            findings.fault(Places.of(place)
                    + ": @Unscoped does nothing on a private, static or final method, which no proxy can "
                    + "intercept.\nMake it a public method of a bean, and call it from another bean.");
        } else if (methods.stream().anyMatch(PlaceVerifier::runsInCoroutine)) {
            findings.fault(Places.of(place)
                    + ": @Unscoped holds on one thread, so it cannot cover a suspend function or a Flow.\n"
                    + "Move the work to a plain @Unscoped function of another bean, and call that.");
        } else if (methods.stream().anyMatch(this::isLifeCycle)
                && methods.stream().allMatch(method -> isLifeCycle(method) || isOutOfReach(method))) {
            findings.fault(
                    Places.of(place)
                            + ": @Unscoped does nothing for a method that makes, starts or ends a bean, such as a "
                            + "@Bean or @PostConstruct method.\n"
                            + "Move the work to an @Unscoped method of a bean, such as the run method of an ApplicationRunner.");
        }
    }

    private static boolean runsInCoroutine(Method method) {
        return !isOutOfReach(method) && KotlinFunction.runsInCoroutine(method);
    }

    private boolean isLifeCycle(Method method) {
        return names.on(method).stream().anyMatch(CALLED_WITHOUT_PROXY::contains);
    }

    private static boolean isOutOfReach(Method method) {
        return (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL)) != 0;
    }
}
