package dev.gate.spring.internal.identity;

import dev.gate.internal.batch.OpenChecks;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How far the scopes of repositories are lifted on one thread.
 *
 * @param forGate whether Gate is reading what it needs to decide, such as the user or a model
 * @param unscoped whether the application has lifted them, for reads and for writes
 * @param stillChecked the entities whose changes were made before that, and could not be flushed then
 */
public record Scoping(boolean forGate, boolean unscoped, Set<Object> stillChecked) {

    /** Nothing is lifted. */
    public static final Scoping IN_FORCE = new Scoping(false, false, Set.of());

    private static final ThreadLocal<@Nullable Scoping> OF_THREAD = new ThreadLocal<>();

    public static Scoping ofThread() {
        Scoping current = OF_THREAD.get();
        return current != null ? current : IN_FORCE;
    }

    /** Everything is lifted. Each call gives an object that no other call has. */
    public static Scoping lifted() {
        return new Scoping(false, true, Set.of());
    }

    /** Runs work whose reads see every row. Its writes are checked as before. */
    public static <T extends @Nullable Object> T readingAll(Supplier<T> work) {
        Scoping outer = ofThread();
        return new Scoping(true, outer.unscoped, outer.stillChecked).<T>call(work);
    }

    public <T extends @Nullable Object> T call(Supplier<T> work) {
        Scoping outer = enter();
        try {
            return work.get();
        } finally {
            outer.enter();
        }
    }

    /** Makes this the thread's, and returns the one that was. */
    @SuppressWarnings("ReferenceEquality")
    public Scoping enter() {
        Scoping outer = ofThread();
        OF_THREAD.set(this == IN_FORCE ? null : this);
        return outer;
    }

    /** Whether the calling code is part of a decision: a rule, or a lookup that Gate makes for one. */
    public boolean isDeciding() {
        return forGate || OpenChecks.ofThread().isInRule();
    }

    public boolean liftsReads() {
        return unscoped || isDeciding();
    }

    public boolean liftsWriteOf(Object entity) {
        return unscoped && !stillChecked.contains(entity);
    }
}
