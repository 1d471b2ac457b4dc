package dev.gate.internal.gate;

import dev.gate.internal.callers.Caller;
import dev.gate.internal.plan.Plan;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a plan with one hash lookup and no key object. When it is full, it keeps no further ones.
 *
 * <p>A shape is the class of a lone argument, and else a list of the classes of all.
 */
final class PlanTable {

    private final int capacity;

    // Read without a lock: entries are immutable, and a reader that misses one merely makes the plan again.
    private @Nullable Entry[] table = new Entry[16];
    private int size;

    PlanTable(int capacity) {
        this.capacity = capacity;
    }

    @SuppressWarnings("ReferenceEquality") // The usual check then makes no call to compare its shape.
    @Nullable
    Plan find(String spelling, Caller caller, @Nullable Class<?> modelType, Object shape) {
        @Nullable Entry[] entries = table;
        for (int slot = hash(spelling, modelType, shape); ; slot++) {
            Entry entry = entries[slot & (entries.length - 1)];
            if (entry == null) {
                return null;
            }
            if (entry.modelType() == modelType
                    && entry.userClass() == caller.userClass()
                    && entry.loginClass() == caller.loginClass()
                    && (entry.shape() == shape || entry.shape().equals(shape))
                    && entry.spelling().equals(spelling)) {
                return entry.plan();
            }
        }
    }

    synchronized void keep(String spelling, Caller caller, @Nullable Class<?> modelType, Object shape, Plan plan) {
        if (size == capacity) {
            return;
        }
        if (++size * 4 > table.length) {
            @Nullable Entry[] larger = new Entry[table.length * 2];
            Stream.of(table).filter(Objects::nonNull).forEach(kept -> put(larger, kept));
            table = larger;
        }
        int hash = hash(spelling, modelType, shape);
        put(table, new Entry(hash, spelling, caller.userClass(), caller.loginClass(), modelType, shape, plan));
    }

    private static void put(@Nullable Entry[] entries, Entry entry) {
        int slot = entry.hash();
        while (entries[slot & (entries.length - 1)] != null) {
            slot++;
        }
        entries[slot & (entries.length - 1)] = entry;
    }

    // It leaves out the caller, whose classes are few, so that the processor need not wait for the user to look a plan
    // up.
    private static int hash(String spelling, @Nullable Class<?> modelType, Object shape) {
        int hash = spelling.hashCode() + System.identityHashCode(modelType);
        return shape instanceof Class ? hash : hash + shape.hashCode();
    }

    private record Entry(
            int hash,
            String spelling,
            @Nullable Class<?> userClass,
            @Nullable Class<?> loginClass,
            @Nullable Class<?> modelType,
            Object shape,
            Plan plan) {}
}
