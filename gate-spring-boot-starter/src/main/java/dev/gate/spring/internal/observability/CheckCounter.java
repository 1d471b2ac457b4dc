package dev.gate.spring.internal.observability;

import dev.gate.Tally;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.util.function.SingletonSupplier;

/** The counter {@code gate.checks}. Abilities that no rule has share one tag value, so callers cannot add series. */
public final class CheckCounter implements Tally {

    private final Supplier<Optional<MeterRegistry>> registry;
    private final Map<String, Map<String, Outcomes>> counters = new ConcurrentHashMap<>();

    /** The registry is fetched at the first check, since its meters may need guarded beans. */
    public CheckCounter(ObjectProvider<MeterRegistry> registries) {
        this.registry = SingletonSupplier.of(() -> Optional.ofNullable(registries.getIfUnique()));
    }

    @Override
    public void count(@Nullable String ability, @Nullable String guard, boolean allowed) {
        String abilityTag = ability != null ? ability : "(unknown)";
        String guardTag = guard != null ? guard : "(none)";
        Map<String, Outcomes> byGuard = counters.get(abilityTag);
        Outcomes outcomes = byGuard == null ? null : byGuard.get(guardTag);
        if (outcomes == null) {
            MeterRegistry meters = registry.get().orElse(null);
            if (meters == null) {
                return;
            }
            outcomes = new Outcomes(
                    counter(meters, abilityTag, guardTag, "allowed"), counter(meters, abilityTag, guardTag, "denied"));
            counters.computeIfAbsent(abilityTag, key -> new ConcurrentHashMap<>())
                    .put(guardTag, outcomes);
        }
        (allowed ? outcomes.allowed() : outcomes.denied()).increment();
    }

    private static Counter counter(MeterRegistry meters, String ability, String guard, String outcome) {
        return Counter.builder("gate.checks")
                .description("Checks that reached a decision")
                .tags("ability", ability, "guard", guard, "outcome", outcome)
                .register(meters);
    }

    private record Outcomes(Counter allowed, Counter denied) {}
}
