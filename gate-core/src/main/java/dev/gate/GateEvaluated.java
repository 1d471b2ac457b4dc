package dev.gate;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells a listener that a check has reached its decision. */
public final class GateEvaluated {

    private final Check check;
    private final Decision decision;
    private final Supplier<List<Explanation.Step>> steps;

    // Made on demand. It is immutable, so threads may race for it.
    private @Nullable Explanation explanation;

    GateEvaluated(Check check, Decision decision, Supplier<List<Explanation.Step>> steps) {
        this.check = check;
        this.decision = decision;
        this.steps = steps;
    }

    /** What was asked. */
    public Check check() {
        return check;
    }

    /** What was answered. */
    public Decision decision() {
        return decision;
    }

    /** How the answer came about. */
    public Explanation explanation() {
        Explanation made = explanation;
        if (made == null) {
            made = new Explanation(check, decision, steps.get());
            explanation = made;
        }
        return made;
    }

    @Override
    public String toString() {
        return check + ": " + decision();
    }
}
