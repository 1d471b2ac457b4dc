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
    private final Map<String, Outcomes> counters = new ConcurrentHashMap<>();

    /** The registry is fetched at the first check, since its meters may need guarded beans. */
    public CheckCounter(ObjectProvider<MeterRegistry> registries) {
        this.registry = SingletonSupplier.of(() -> Optional.ofNullable(registries.getIfUnique()));
    }

    @Override
    public void count(@Nullable String ability, @Nullable String guard, boolean allowed) {
        String abilityTag = ability != null ? ability : "(unknown)";
        String guardTag = guard != null ? guard : "(none)";
        for (Outcomes outcomes = counters.get(abilityTag); outcomes != null; outcomes = outcomes.next()) {
            if (outcomes.guard().equals(guardTag)) {
                (allowed ? outcomes.allowed() : outcomes.denied()).increment();
                return;
            }
        }
        countFirst(abilityTag, guardTag, allowed);
    }

    private void countFirst(String ability, String guard, boolean allowed) {
        registry.get().ifPresent(meters -> {
            Counter yes = counter(meters, ability, guard, "allowed");
            Counter no = counter(meters, ability, guard, "denied");
            counters.compute(ability, (key, others) -> new Outcomes(guard, yes, no, others));
            (allowed ? yes : no).increment();
        });
    }

    private static Counter counter(MeterRegistry meters, String ability, String guard, String outcome) {
        return Counter.builder("gate.checks")
                .description("Checks that reached a decision")
                .tags("ability", ability, "guard", guard, "outcome", outcome)
                .register(meters);
    }

    /** An ability's counters for one guard. There are few guards, so a chain of them is quicker than a second map. */
    private record Outcomes(
            String guard,
            Counter allowed,
            Counter denied,
            @Nullable Outcomes next) {}
}
