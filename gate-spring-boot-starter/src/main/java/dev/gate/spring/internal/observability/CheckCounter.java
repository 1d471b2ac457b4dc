package dev.gate.spring.internal.observability;

import dev.gate.internal.plan.AbilityTally;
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
public final class CheckCounter implements AbilityTally.Source {

    private final Supplier<Optional<MeterRegistry>> registry;
    private final Map<String, AbilityTally> byAbility = new ConcurrentHashMap<>();

    /** The registry is fetched at the first check, since its meters may need guarded beans. */
    public CheckCounter(ObjectProvider<MeterRegistry> registries) {
        this.registry = SingletonSupplier.of(() -> Optional.ofNullable(registries.getIfUnique()));
    }

    @Override
    public AbilityTally forAbility(@Nullable String ability) {
        return byAbility.computeIfAbsent(ability != null ? ability : "(unknown)", OfAbility::new);
    }

    private final class OfAbility implements AbilityTally {

        private final String ability;

        // There are few guards, so a chain of them is quicker than a map. A link that is lost in a race is made again.
        private @Nullable OfGuard guards;

        OfAbility(String ability) {
            this.ability = ability;
        }

        @Override
        public void count(@Nullable String guard, boolean allowed) {
            String tag = guard != null ? guard : "(none)";
            OfGuard known = guards;
            while (known != null && !known.tag().equals(tag)) {
                known = known.next();
            }
            if (known == null && registry.get().isPresent()) {
                known = new OfGuard(tag, counter(tag, "allowed"), counter(tag, "denied"), guards);
                guards = known;
            }
            if (known != null) {
                (allowed ? known.allowed() : known.denied()).increment();
            }
        }

        private Counter counter(String guard, String outcome) {
            return Counter.builder("gate.checks")
                    .description("Checks that reached a decision")
                    .tags("ability", ability, "guard", guard, "outcome", outcome)
                    .register(registry.get().orElseThrow());
        }
    }

    private record OfGuard(
            String tag,
            Counter allowed,
            Counter denied,
            @Nullable OfGuard next) {}
}
