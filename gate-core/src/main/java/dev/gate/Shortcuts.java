package dev.gate;

import org.jspecify.annotations.Nullable;

/**
 * Finds a check's {@link Shortcut} with one hash lookup and no key object. It grows only with registered spellings and
 * with classes, neither of which callers can make up.
 */
final class Shortcuts {

    private final Setup setup;

    // Read without a lock: entries are immutable, and a reader that misses one merely takes the lock.
    private @Nullable Shortcut[] table = new Shortcut[16];
    private int size;

    Shortcuts(Setup setup) {
        this.setup = setup;
    }

    /** Null for an ability that is unknown, or is spelled in an unusual way. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    Shortcut find(String spelling, Class<?> model, Class<?> userClass, Caller caller) {
        // Nearly always a literal, and so the very object in the first slot. Kept small, so that the JIT inlines it.
        @Nullable Shortcut[] entries = table;
        Shortcut first = entries[hash(spelling, model) & (entries.length - 1)];
        return first != null && first.model() == model && first.userClass() == userClass && first.spelling() == spelling
                ? first
                : search(spelling, model, userClass, caller);
    }

    private @Nullable Shortcut search(String spelling, Class<?> model, Class<?> userClass, Caller caller) {
        Shortcut found = find(table, spelling, model, userClass);
        return found != null ? found : add(spelling, model, userClass, caller);
    }

    private static @Nullable Shortcut find(
            @Nullable Shortcut[] entries, String spelling, Class<?> model, Class<?> userClass) {
        int mask = entries.length - 1;
        for (int slot = hash(spelling, model) & mask; ; slot = (slot + 1) & mask) {
            Shortcut entry = entries[slot];
            if (entry == null
                    || (entry.model() == model
                            && entry.userClass() == userClass
                            && entry.spelling().equals(spelling))) {
                return entry;
            }
        }
    }

    private @Nullable Shortcut add(String spelling, Class<?> model, Class<?> userClass, Caller caller) {
        AbilityRules rules = setup.book().spelled(spelling);
        if (rules == null) {
            return null;
        }
        // Outside the lock, since it may create the policy's bean.
        Shortcut made = Shortcut.of(spelling.intern(), rules, model, caller, setup);
        synchronized (this) {
            if (find(table, spelling, model, userClass) == null) {
                if (++size * 4 > table.length) {
                    @Nullable Shortcut[] larger = new Shortcut[table.length * 2];
                    for (Shortcut entry : table) {
                        if (entry != null) {
                            put(larger, entry);
                        }
                    }
                    table = larger;
                }
                put(table, made);
            }
        }
        return made;
    }

    private static void put(@Nullable Shortcut[] entries, Shortcut shortcut) {
        int mask = entries.length - 1;
        int slot = hash(shortcut.spelling(), shortcut.model()) & mask;
        while (entries[slot] != null) {
            slot = (slot + 1) & mask;
        }
        entries[slot] = shortcut;
    }

    private static int hash(String spelling, Class<?> model) {
        return spelling.hashCode() + System.identityHashCode(model);
    }
}
