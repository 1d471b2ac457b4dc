package dev.gate.spring.internal.relationships;

import dev.gate.internal.getter.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The values that a walk has reached, and the links that it knows. Values are told apart by their {@link Values#key}. */
final class Walk {

    private final Map<Object, Object> reached = new LinkedHashMap<>();
    private final Map<Object, Map<Object, Object>> next = new HashMap<>();
    private int links;

    void link(Object from, Object to) {
        if (next.computeIfAbsent(Values.key(from), key -> new HashMap<>(2)).put(Values.key(to), to) == null) {
            links++;
        }
    }

    int links() {
        return links;
    }

    /** Returns the values that are new. */
    List<Object> arriveAt(List<Object> values) {
        List<Object> fresh = new ArrayList<>();
        for (Object value : values) {
            if (reached.putIfAbsent(Values.key(value), value) == null) {
                fresh.add(value);
            }
        }
        return fresh;
    }

    /** Takes one step from each value, and returns the values that are new. */
    List<Object> stepFrom(List<Object> values) {
        List<Object> ends = new ArrayList<>();
        values.forEach(value ->
                ends.addAll(next.getOrDefault(Values.key(value), Map.of()).values()));
        return arriveAt(ends);
    }

    List<Object> values() {
        return List.copyOf(reached.values());
    }

    /** The keys of the goals, and of every value from which links lead to one. */
    Set<Object> keysLeadingTo(List<Object> goals) {
        Walk back = new Walk();
        next.forEach((from, ends) -> ends.keySet().forEach(to -> back.link(to, from)));
        List<Object> level = back.arriveAt(goals);
        while (!level.isEmpty()) {
            level = back.stepFrom(level);
        }
        return new HashSet<>(back.reached.keySet());
    }
}
