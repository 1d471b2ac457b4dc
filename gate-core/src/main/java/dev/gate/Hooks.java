package dev.gate;

import java.util.List;
import java.util.function.Consumer;

/** What runs around the rule of every check. An after hook gets the decision so far as its only argument. */
record Hooks(List<Callback> before, List<Callback> after, List<Consumer<? super GateEvaluated>> listeners) {

    Hooks {
        before = List.copyOf(before);
        after = List.copyOf(after);
        listeners = List.copyOf(listeners);
    }

    boolean isEmpty() {
        return before.isEmpty() && after.isEmpty() && listeners.isEmpty();
    }
}
