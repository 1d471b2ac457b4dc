package dev.gate.internal.gate;

import dev.gate.Gate;
import dev.gate.internal.arguments.Arguments;
import dev.gate.internal.callers.Caller;
import dev.gate.internal.names.Names;
import dev.gate.internal.plan.GateConfig;
import dev.gate.internal.plan.Plan;
import dev.gate.internal.plan.Question;
import dev.gate.internal.steps.CheckOrder;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a plan for each spelling of an ability, each list of argument classes, and each class of user and of login. It finds
 * one with a single hash lookup and no key object.
 */
final class Plans {

    // Callers cannot make up classes, but they can combine them. These limits keep the table bounded whatever they do.
    private static final int MOST_ARGUMENTS = 8;
    private static final int MOST_PLANS = 1 << 16;

    private final GateConfig config;
    private final Function<Caller, Gate> gates;

    // Read without a lock: entries are immutable, and a reader that misses one merely makes the plan again.
    private @Nullable Entry[] table = new Entry[16];
    private int size;

    Plans(GateConfig config, Function<Caller, Gate> gates) {
        this.config = config;
        this.gates = gates;
    }

    /** The plan, if it has been kept. None is kept for a proxy, so these arguments need no unwrapping if there is one. */
    @Nullable
    Plan find(String spelling, Caller caller, @Nullable Object model, @Nullable Object @Nullable [] several) {
        return find(spelling, caller, Arguments.modelType(model), Arguments.typeOf(model), several);
    }

    private @Nullable Plan find(
            String spelling,
            Caller caller,
            @Nullable Class<?> modelType,
            Class<?> first,
            @Nullable Object @Nullable [] several) {
        @Nullable Entry[] entries = table;
        int mask = entries.length - 1;
        int start = hash(spelling, modelType, caller);
        for (int i = 1; several != null && i < several.length; i++) {
            start = mix(start, Arguments.typeOf(several[i]));
        }
        for (int slot = start; ; slot++) {
            Entry entry = entries[slot & mask];
            if (entry == null) {
                return null;
            }
            if (entry.modelType == modelType
                    && entry.userClass == caller.userClass()
                    && entry.loginClass == caller.loginClass()
                    && (several == null ? entry.onlyType == first : entry.takes(several))
                    && entry.spelling.equals(spelling)) {
                return entry.plan;
            }
        }
    }

    /** The plan for arguments that have been unwrapped. */
    Plan of(String spelling, Caller caller, @Nullable Object model, @Nullable Object @Nullable [] several) {
        Plan kept = find(spelling, caller, model, several);
        if (kept != null) {
            return kept;
        }
        List<Class<?>> types = Stream.of(Arguments.all(model, several))
                .<Class<?>>map(Arguments::typeOf)
                .toList();
        return make(spelling, caller, Arguments.modelType(model), types);
    }

    /** The plan for a check of one instance of the type, which is the plan that its scope folds. */
    Plan ofRow(String spelling, Caller caller, Class<?> type) {
        Plan kept = find(spelling, caller, type, type, null);
        return kept != null ? kept : make(spelling, caller, type, List.of(type));
    }

    private Plan make(String spelling, Caller caller, @Nullable Class<?> modelType, List<Class<?>> types) {
        String ability = config.book().lookup().names().contains(spelling) ? spelling : Names.camel(spelling);
        Question question = new Question(config, caller, ability, modelType, types);
        Plan plan = new Plan(question, CheckOrder.stepsFor(question), gates);
        // Names may come from requests, so only the two usual spellings of a known one are kept.
        if (plan.knownAbility() != null
                && (spelling.equals(ability) || spelling.equals(Names.kebab(ability)))
                && types.size() <= MOST_ARGUMENTS
                && types.stream().noneMatch(config.proxies()::includes)) {
            // Interned, so that the literal in a caller's code is found without comparing characters.
            keep(new Entry(spelling.intern(), caller, modelType, types, plan));
        }
        return plan;
    }

    private synchronized void keep(Entry entry) {
        if (size == MOST_PLANS) {
            table = new Entry[table.length];
            size = 0;
        }
        if (++size * 4 > table.length) {
            @Nullable Entry[] larger = new Entry[table.length * 2];
            Stream.of(table).filter(Objects::nonNull).forEach(kept -> put(larger, kept));
            table = larger;
        }
        put(table, entry);
    }

    private static void put(@Nullable Entry[] entries, Entry entry) {
        int slot = entry.hash;
        while (entries[slot & (entries.length - 1)] != null) {
            slot++;
        }
        entries[slot & (entries.length - 1)] = entry;
    }

    private static int hash(String spelling, @Nullable Class<?> modelType, Caller caller) {
        return spelling.hashCode() + System.identityHashCode(modelType) + caller.classHash();
    }

    private static int mix(int hash, Class<?> furtherArgument) {
        return 31 * hash + System.identityHashCode(furtherArgument);
    }

    private static final class Entry {

        final int hash;
        final String spelling;
        final @Nullable Class<?> modelType;
        final @Nullable Class<?> userClass;
        final @Nullable Class<?> loginClass;
        final List<Class<?>> types;
        final @Nullable Class<?> onlyType;
        final Plan plan;

        Entry(String spelling, Caller caller, @Nullable Class<?> modelType, List<Class<?>> types, Plan plan) {
            int mixed = hash(spelling, modelType, caller);
            for (int i = 1; i < types.size(); i++) {
                mixed = mix(mixed, types.get(i));
            }
            this.hash = mixed;
            this.spelling = spelling;
            this.modelType = modelType;
            this.userClass = caller.userClass();
            this.loginClass = caller.loginClass();
            this.types = types;
            this.onlyType = types.size() == 1 ? types.get(0) : null;
            this.plan = plan;
        }

        boolean takes(@Nullable Object[] arguments) {
            boolean same = types.size() == arguments.length;
            for (int i = 0; same && i < arguments.length; i++) {
                same = types.get(i) == Arguments.typeOf(arguments[i]);
            }
            return same;
        }
    }
}
