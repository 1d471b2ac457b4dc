package dev.gate;

/** Tells a listener that a check has reached its decision. */
public final class GateEvaluated {

    private final Check check;
    private final Explanation explanation;

    GateEvaluated(Check check, Explanation explanation) {
        this.check = check;
        this.explanation = explanation;
    }

    /** What was asked. */
    public Check check() {
        return check;
    }

    /** What was answered. */
    public Decision decision() {
        return explanation.decision();
    }

    /** How the answer came about. */
    public Explanation explanation() {
        return explanation;
    }

    @Override
    public String toString() {
        return check + ": " + decision();
    }
}
