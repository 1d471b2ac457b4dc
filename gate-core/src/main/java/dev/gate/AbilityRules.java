package dev.gate;

import dev.gate.internal.names.Names;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Everything that is registered under one ability's name, and which of it answers for which class. */
final class AbilityRules {

    private final String name;
    private final Map<Class<?>, Answerer> policies;
    private final @Nullable Answerer defined;

    // Grows with the classes that are asked about, which callers cannot make up.
    private final Map<Class<?>, Optional<Answerer>> resolved = new ConcurrentHashMap<>();

    AbilityRules(String name, Map<Class<?>, Answerer> policies, @Nullable Answerer defined) {
        this.name = name;
        this.policies = Map.copyOf(policies);
        this.defined = defined;
    }

    String name() {
        return name;
    }

    /** The nearest policy that has the ability, else the defined one, else null. */
    @Nullable
    Answerer answerer(@Nullable Class<?> model) {
        if (model == null || policies.isEmpty()) {
            return defined;
        }
        Optional<Answerer> policy = resolved.get(model);
        if (policy == null) {
            policy = Optional.ofNullable(nearestPolicy(model));
            resolved.put(model, policy);
        }
        // A policy that has the method answers alone, even when it skips the user; otherwise a looser
        // ability of the same name would let that user in.
        return policy.orElse(defined);
    }

    private @Nullable Answerer nearestPolicy(Class<?> model) {
        for (Class<?> type = model; type != null && type != Object.class; type = type.getSuperclass()) {
            Answerer policy = policies.get(type);
            if (policy != null) {
                return policy;
            }
        }
        List<Class<?>> fitting = policies.keySet().stream()
                .filter(type -> type.isAssignableFrom(model))
                .toList();
        List<Answerer> nearest = fitting.stream()
                .filter(type -> fitting.stream().noneMatch(other -> other != type && type.isAssignableFrom(other)))
                .map(type -> Objects.requireNonNull(policies.get(type)))
                .toList();
        if (nearest.size() > 1) {
            String rivals = nearest.stream()
                    .map(policy -> policy.rules().toString())
                    .sorted()
                    .collect(Collectors.joining(" and "));
            throw new IllegalStateException(rivals + " tie for " + Names.of(model) + ". Give " + Names.of(model)
                    + " a policy of its own with \"" + name + "\".");
        }
        return nearest.isEmpty() ? null : nearest.get(0);
    }
}
