package dev.gate.internal.reading;

import dev.gate.ValueSet;
import dev.gate.internal.getter.Accessor;
import dev.gate.internal.getter.Values;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the database has answered during one outermost check or batch. Nothing outlives that. */
public final class Answers {

    // A rule that makes another set for each model would have every set asked about every model.
    private static final int MOST_ASKED_AHEAD = 200;

    private final Map<Object, Object> known = new HashMap<>();
    // Hashing a set walks its whole condition, so each object is hashed once.
    private final IdentityHashMap<ValueSet<?>, Map<Object, Boolean>> members = new IdentityHashMap<>();
    private int askedAhead;

    /** Works a result out once for each key. The work may ask for others. */
    @SuppressWarnings("unchecked") // A key's type says what its result is.
    public <R> R once(Object key, Supplier<R> work) {
        Object result = known.get(key);
        if (result == null) {
            result = work.get();
            known.put(key, result);
        }
        return (R) result;
    }

    /** Those of the values that the set holds. */
    @SuppressWarnings("unchecked")
    public List<Object> among(ValueSet<?> set, List<Object> values) {
        if (!(set instanceof StoredValues<?> stored)) {
            return values.stream().filter(((ValueSet<Object>) set)::contains).toList();
        }
        Map<Object, Boolean> answers = answersOf(stored);
        Map<Object, Object> open = new LinkedHashMap<>();
        values.forEach(value -> open.putIfAbsent(Values.key(value), value));
        open.keySet().removeIf(answers::containsKey);
        if (!open.isEmpty()) {
            var found = stored.among(List.copyOf(open.values()), this);
            open.keySet().forEach(key -> answers.put(key, found.contains(key)));
        }
        return values.stream()
                .filter(value -> Objects.requireNonNull(answers.get(Values.key(value))))
                .toList();
    }

    /** Whether the set holds the value. If that takes a query, it asks about the likely next values too. */
    boolean contains(StoredValues<?> set, Object value, Supplier<List<Object>> likely) {
        if (!answersOf(set).containsKey(Values.key(value)) && askedAhead++ < MOST_ASKED_AHEAD) {
            List<Object> next = likely.get();
            try {
                among(set, next.size() > 1 ? next : List.of());
            } catch (IllegalArgumentException | IllegalStateException refused) {
                // Perhaps for another model's value, which must not fail this model's check.
                askedAhead = MOST_ASKED_AHEAD;
            }
        }
        return !among(set, List.of(value)).isEmpty();
    }

    /** See {@link LazyRelations.Loader#readable}. */
    public Object readable(
            LazyRelations lazy, Object owner, @Nullable Accessor property, Supplier<List<Object>> peers) {
        return once(lazy, lazy::newLoader).readable(owner, property, peers);
    }

    private Map<Object, Boolean> answersOf(StoredValues<?> set) {
        return members.computeIfAbsent(set, key -> once(key, HashMap::new));
    }
}
