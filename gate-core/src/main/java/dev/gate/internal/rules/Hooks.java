package dev.gate.internal.rules;

import dev.gate.GateEvaluated;
import dev.gate.Tally;
import java.util.List;
import java.util.function.Consumer;

/** What runs around the rule of every check. */
public record Hooks(
        List<Restriction> restrictions,
        List<Callback> before,
        List<Callback> after,
        List<Consumer<? super GateEvaluated>> listeners,
        List<Tally> tallies) {

    public Hooks {
        restrictions = List.copyOf(restrictions);
        before = List.copyOf(before);
        after = List.copyOf(after);
        listeners = List.copyOf(listeners);
        tallies = List.copyOf(tallies);
    }

    public List<Restriction> restrictionsOn(Class<?> type) {
        return restrictions.stream()
                .filter(restriction -> restriction.type().isAssignableFrom(type))
                .toList();
    }
}
