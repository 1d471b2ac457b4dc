package dev.gate.spring.internal.kotlin;

import dev.gate.Gate;
import dev.gate.spring.GateCustomizer;
import dev.gate.spring.internal.guard.GuardRegistry;
import java.util.function.Supplier;
import kotlin.coroutines.CoroutineContext;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** Gives coroutines their callers. Other beans are fetched late, since its users are made before them. */
public final class CoroutineCallers {

    private final Supplier<GuardRegistry> guards;
    private final Supplier<Boolean> needed;

    public CoroutineCallers(ListableBeanFactory beans) {
        this.guards = SingletonSupplier.of(() -> beans.getBean(GuardRegistry.class));
        this.needed = SingletonSupplier.of(() -> guards.get().logins().hasGuards()
                || beans.getBeanProvider(GateCustomizer.class).stream().anyMatch(CoroutineCallers::isTheApplications)
                || beans.getBeanProvider(Gate.class).stream()
                        .anyMatch(gate -> !gate.rules().isEmpty()));
    }

    private static boolean isTheApplications(GateCustomizer customizer) {
        return !customizer.getClass().getName().startsWith("dev.gate.spring.");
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
