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

    /** The plan, if it has been kept. None is kept for a proxy, so the arguments need no unwrapping if there is one. */
    @Nullable
    Plan find(String spelling, Caller caller, @Nullable Object given) {
        return find(spelling, caller, Arguments.modelType(given), shapeOf(given));
    }

    /** The plan for arguments that have been unwrapped. */
    Plan of(String spelling, Caller caller, @Nullable Object given) {
        return of(spelling, caller, Arguments.modelType(given), shapeOf(given));
    }

    /** The plan for a check of one instance of the type, which is the plan that its scope folds. */
    Plan ofRow(String spelling, Caller caller, Class<?> type) {
        return of(spelling, caller, type, type);
    }

    /** The class of a lone argument, and else a list of the classes of all. */
    private static Object shapeOf(@Nullable Object given) {
        return Arguments.count(given) == 1 ? Arguments.typeAt(given, 0) : Arguments.types(given);
    }

    @SuppressWarnings("ReferenceEquality") // The usual check then makes no call to compare its shape.
    private @Nullable Plan find(String spelling, Caller caller, @Nullable Class<?> modelType, Object shape) {
        @Nullable Entry[] entries = table;
        for (int slot = hash(spelling, caller, modelType, shape); ; slot++) {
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

    @SuppressWarnings("unchecked")
    private Plan of(String spelling, Caller caller, @Nullable Class<?> modelType, Object shape) {
        Plan plan = find(spelling, caller, modelType, shape);
        if (plan != null) {
            return plan;
        }
        List<Class<?>> types = shape instanceof Class<?> only ? List.of(only) : (List<Class<?>>) shape;
        String ability = config.book().lookup().names().contains(spelling) ? spelling : Names.camel(spelling);
        Question question = new Question(config, caller, ability, modelType, types);
        plan = new Plan(question, CheckOrder.stepsFor(question), gates);
        // Names may come from requests, so only the two usual spellings of a known one are kept.
        if (plan.isKnown()
                && (spelling.equals(ability) || spelling.equals(Names.kebab(ability)))
                && types.size() <= MOST_ARGUMENTS
                && types.stream().noneMatch(config.proxies()::includes)) {
            int hash = hash(spelling, caller, modelType, shape);
            // Interned, so that the literal in a caller's code is found without comparing characters.
            keep(new Entry(hash, spelling.intern(), caller.userClass(), caller.loginClass(), modelType, shape, plan));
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
        int slot = entry.hash();
        while (entries[slot & (entries.length - 1)] != null) {
            slot++;
        }
        entries[slot & (entries.length - 1)] = entry;
    }

    private static int hash(String spelling, Caller caller, @Nullable Class<?> modelType, Object shape) {
        int hash = spelling.hashCode() + System.identityHashCode(modelType) + caller.classHash();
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
