package dev.gate.internal.batch;

import dev.gate.internal.arguments.Proxies;
import dev.gate.internal.reading.Peers;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks of several models that share their conditions and queries. They are ordinary checks, so they may pass through a
 * wrapper around the gate, and each has its listeners.
 */
public final class Batch {

    final List<Object> models;
    final @Nullable Batch outer;

    private final Map<Object, Object> shared = new HashMap<>();
    private final Set<Object> members = Collections.newSetFromMap(new IdentityHashMap<>());
    private @Nullable List<Object> unwrapped;

    private Batch(Collection<?> models, @Nullable Batch outer) {
        this.models = models.stream()
                .filter(Objects::nonNull)
                .<Object>map(model -> model)
                .toList();
        this.outer = outer;
    }

    /** Runs the checks of these models. They must do nothing but check, since no query is repeated until they return. */
    public static <R> R over(Collection<?> models, Supplier<R> checks) {
        OpenChecks open = OpenChecks.ofThread();
        Batch batch = new Batch(models, open.batch());
        open.setBatch(batch);
        try {
            return checks.get();
        } finally {
            open.setBatch(batch.outer);
        }
    }

    /** The same for checks that answer by throwing. */
    public static void run(Collection<?> models, Runnable checks) {
        over(models, () -> {
            checks.run();
            return true;
        });
    }

    /** The innermost one on this thread. */
    public static @Nullable Batch current() {
        return OpenChecks.ofThread().batch();
    }

    /** What was worked out once for all the models, such as a rule's condition; or null. */
    public @Nullable Object recall(Object key) {
        return shared.get(key);
    }

    public void remember(Object key, @Nullable Object value) {
        if (value != null) {
            shared.put(key, value);
        }
    }

    /** All the models if this is one of them, and else it alone, as in a check that a rule makes. */
    List<Object> peersOf(Object model, Proxies proxies) {
        List<Object> all = unwrapped;
        if (all == null) {
            all = Peers.follow(models, proxies::unwrap);
            members.addAll(all);
            unwrapped = all;
        }
        return members.contains(model) ? all : List.of(model);
    }
}
