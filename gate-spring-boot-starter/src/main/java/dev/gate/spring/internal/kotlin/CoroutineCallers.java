package dev.gate.spring.internal.kotlin;

import dev.gate.Gate;
import dev.gate.spring.Ability;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.Policy;
import dev.gate.spring.guard.GuardsCustomizer;
import dev.gate.spring.internal.guard.GuardRegistry;
import dev.gate.spring.internal.startup.AnnotationNames;
import dev.gate.spring.internal.startup.BeanClasses;
import dev.gate.spring.internal.startup.Findings;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import kotlin.coroutines.CoroutineContext;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/** Gives coroutines their callers. Other beans are fetched late, since its users are made before them. */
public final class CoroutineCallers {

    static final String DANGER =
            "If such a coroutine resumes on the thread of another request, its checks are for that request's user.\n";

    private static final String OWN = "dev.gate.spring.";

    private final Supplier<GuardRegistry> guards;
    private final Supplier<Boolean> declared;
    private final Supplier<Boolean> needed;

    public CoroutineCallers(ConfigurableListableBeanFactory beans) {
        this.declared = SingletonSupplier.of(() -> declaresRulesOrGuards(beans));
        this.guards = SingletonSupplier.of(() -> beans.getBean(GuardRegistry.class));
        this.needed = SingletonSupplier.of(() -> guards.get().logins().hasGuards()
                || beans.getBeanProvider(GateCustomizer.class).stream().anyMatch(CoroutineCallers::isTheApplications)
                || beans.getBeanProvider(Gate.class).stream()
                        .anyMatch(gate -> !gate.rules().isEmpty()));
    }

    private static boolean isTheApplications(GateCustomizer customizer) {
        return !customizer.getClass().getName().startsWith(OWN);
    }

    private static boolean declaresRulesOrGuards(ConfigurableListableBeanFactory beans) {
        AnnotationNames names = new AnnotationNames();
        List<String> rules = List.of(Policy.class.getName(), Ability.class.getName());
        return Binder.get(beans.getBean(Environment.class))
                        .bind("gate.guards", Bindable.mapOf(String.class, Object.class))
                        .isBound()
                || Stream.of(GateCustomizer.class, GuardsCustomizer.class, Gate.class)
                        .flatMap(type -> Stream.of(beans.getBeanNamesForType(type, true, false)))
                        .anyMatch(name -> !beans.containsBeanDefinition(name)
                                || !String.valueOf(beans.getBeanDefinition(name).getFactoryBeanName())
                                        .startsWith(OWN))
                || BeanClasses.of(beans).values().stream()
                        .anyMatch(type -> !Collections.disjoint(rules, names.within(type)));
    }

    /** A coroutine that is sure to lose its caller stops start-up, and one that only may is a warning. */
    static void report(Findings findings, boolean sure, String subject, String text) {
        if (sure) {
            findings.fault(text);
        } else {
            findings.warning("coroutine-caller", subject, text);
        }
    }

    /** What can be said of {@link #areNeeded} while beans are being made, when the gate cannot be asked yet. */
    boolean mayBeNeeded() {
        return declared.get();
    }

    /** Whether the application uses Gate. The coroutines of one that does not are left as they are. */
    boolean areNeeded() {
        return needed.get();
    }

    /** What a coroutine's context needs to stay with this thread's caller. */
    CoroutineContext current() {
        return new CallerElement(guards.get());
    }
}
