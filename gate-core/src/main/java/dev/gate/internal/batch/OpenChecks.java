package dev.gate.internal.batch;

import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.arguments.Containers;
import dev.gate.internal.arguments.Proxies;
import dev.gate.internal.reading.Answers;
import dev.gate.internal.reading.LazyRelations;
import dev.gate.internal.reading.Peers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The checks under way on a thread that may reach a database, whichever gate makes them. It is the thread's, since a
 * rule hands nothing to the sets that it asks. Between checks it holds nothing.
 */
public final class OpenChecks {

    private static final ThreadLocal<OpenChecks> OF_THREAD = ThreadLocal.withInitial(OpenChecks::new);

    private final List<@Nullable Object> given = new ArrayList<>();
    private @Nullable Proxies proxies;
    private @Nullable BooleanSupplier asking;
    private @Nullable Batch batch;
    private @Nullable Answers answers;

    private OpenChecks() {}

    public static OpenChecks ofThread() {
        return OF_THREAD.get();
    }

    /** Notes a check with these {@link Arguments}, until {@link #leave}. */
    public void enter(@Nullable Object arguments, Proxies ofGate) {
        if (given.isEmpty()) {
            proxies = ofGate;
        }
        given.add(arguments);
    }

    public void leave() {
        given.remove(given.size() - 1);
        if (given.isEmpty()) {
            proxies = null;
        }
        forgetIfIdle();
    }

    /** Notes which gate runs the application's rules from now on, and returns what to put back afterwards. */
    public @Nullable BooleanSupplier swapGate(@Nullable BooleanSupplier isAsking) {
        BooleanSupplier outer = asking;
        asking = isAsking;
        return outer;
    }

    /** Whether the calling code is a rule, a hook or a restriction, or was called by one for the same login. */
    public boolean isInRule() {
        return asking != null && asking.getAsBoolean();
    }

    /** Those of the outermost check's gate. */
    public Proxies proxies() {
        return Objects.requireNonNullElse(proxies, Proxies.NONE);
    }

    public boolean isInBatch() {
        return batch != null;
    }

    /** Every object that is being checked, or is next in a batch. Some may be proxies. */
    public List<Object> models() {
        List<@Nullable Object> all = new ArrayList<>();
        given.forEach(arguments -> all.addAll(Arguments.all(arguments)));
        for (Batch open = batch; open != null; open = open.outer) {
            all.addAll(open.models);
        }
        return Containers.opened(all, Proxies.NONE).stream()
                .filter(Objects::nonNull)
                .toList();
    }

    /** Those of the checks under way, or new ones if there is none. */
    public Answers answers() {
        Answers current = answers != null ? answers : new Answers();
        if (batch != null || !given.isEmpty()) {
            answers = current;
        }
        return current;
    }

    /** Tests a condition on a model, with its queries shared among the model's batch. */
    public <R> R amongPeers(Object model, Proxies ofGate, Function<Peers, R> test) {
        Batch open = batch;
        enter(model, ofGate);
        try {
            return test.apply(new Peers(
                    answers(), ofGate.lazy(), () -> open == null ? List.of(model) : open.peersOf(model, ofGate)));
        } finally {
            leave();
        }
    }

    /** A model that is itself not loaded, or a copy of it. The rest of its batch is loaded with it. */
    public Object loaded(Object model, LazyRelations lazy) {
        Batch open = batch;
        return answers().readable(lazy, model, null, () -> open == null ? List.of() : open.models);
    }

    @Nullable
    Batch batch() {
        return batch;
    }

    void setBatch(@Nullable Batch innermost) {
        batch = innermost;
        forgetIfIdle();
    }

    private void forgetIfIdle() {
        if (batch == null && given.isEmpty()) {
            answers = null;
        }
    }
}
