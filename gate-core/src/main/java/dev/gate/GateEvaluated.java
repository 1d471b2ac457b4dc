package dev.gate;

import dev.gate.internal.api.Trace;
import org.jspecify.annotations.Nullable;

/** Tells a listener that a check has reached its decision. */
public final class GateEvaluated {

    private final Check check;
    private final Decision decision;
    private final Trace trace;

    // Made on demand. It is immutable, so threads may race for it.
    private @Nullable Explanation explanation;

    GateEvaluated(Check check, Decision decision, Trace trace) {
        this.check = check;
        this.decision = decision;
        this.trace = trace;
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
            made = new Explanation(check, decision, trace.steps(Explanation.Step::new));
            explanation = made;
        }
        return made;
    }

    @Override
    public String toString() {
        return check + ": " + decision();
    }
}
