package dev.gate;

import java.util.List;
import java.util.function.Consumer;

/** What runs around the rule of every check. An after hook gets the decision so far as its only argument. */
record Hooks(
        List<Restriction> restrictions,
        List<Callback> before,
        List<Callback> after,
        List<Consumer<? super GateEvaluated>> listeners,
        List<Tally> tallies) {

    Hooks {
        restrictions = List.copyOf(restrictions);
        before = List.copyOf(before);
        after = List.copyOf(after);
        listeners = List.copyOf(listeners);
        tallies = List.copyOf(tallies);
    }

    List<Restriction> restrictionsOn(Class<?> type) {
        return restrictions.stream()
                .filter(restriction -> restriction.type().isAssignableFrom(type))
                .toList();
    }

    /** Whether nothing but the rule has a say in a check of this type, and nothing listens. */
    boolean leaveAlone(Class<?> type) {
        return before.isEmpty()
                && after.isEmpty()
                && listeners.isEmpty()
                && restrictionsOn(type).isEmpty();
    }
}
