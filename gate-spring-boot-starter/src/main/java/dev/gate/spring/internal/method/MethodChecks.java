package dev.gate.spring.internal.method;

import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.internal.wiring.WiringException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodClassKey;
import org.springframework.util.function.SingletonSupplier;

/** The checks of each guarded method, worked out once. The gate is fetched late, since policies may need any bean. */
public final class MethodChecks {

    private final GuardedClasses classes;
    private final Supplier<Gate> gate;
    private final Supplier<RuleIndex> rules;
    private final Map<MethodClassKey, List<Requirement>> resolved = new ConcurrentHashMap<>();

    public MethodChecks(GuardedClasses classes, ObjectProvider<Gate> gates) {
        this.classes = classes;
        this.gate = SingletonSupplier.of(gates::getObject);
        this.rules = SingletonSupplier.of(() -> new RuleIndex(gate.get().rules()));
    }

    /** Throws a {@link WiringException} if one of the method's annotations cannot work. */
    public List<Requirement> of(Method method, Class<?> beanClass) {
        MethodClassKey key = new MethodClassKey(method, beanClass);
        List<Requirement> requirements = resolved.get(key);
        if (requirements == null) {
            List<String> faults = new ArrayList<>();
            requirements = resolve(classes.of(beanClass), method, faults::add);
            if (!faults.isEmpty()) {
                throw new WiringException(faults);
            }
            resolved.put(key, requirements);
        }
        return requirements;
    }

    List<Requirement> resolve(GuardedClass owner, Method method, Consumer<String> faults) {
        RequirementResolver resolver = new RequirementResolver(gate.get(), rules.get(), owner, owner.specific(method));
        Set<Requirement> requirements = new LinkedHashSet<>();
        for (Declaration declaration : owner.declarations(method)) {
            try {
                requirements.add(resolver.resolve(declaration));
            } catch (WiringException e) {
                faults.accept(String.valueOf(e.getMessage()));
            }
        }
        return List.copyOf(requirements);
    }

    /** Returns if the gate allows, and throws {@link GateDeniedException} if not. */
    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file that varargs may hold nulls.
    public void enforce(Requirement requirement, @Nullable Object[] methodArguments) {
        String guard = requirement.guard();
        Gate asked = guard == null ? gate.get() : gate.get().forGuard(guard);
        Decision decision = asked.inspect(requirement.ability(), requirement.arguments(methodArguments));
        if (decision.denied()) {
            throw new GateDeniedException(decision, guard);
        }
    }
}
