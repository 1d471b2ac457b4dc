package dev.gate;

/** An exception that stands for a denied check. Thrown in a rule or a hook, it ends the check with its decision. */
public interface Denial {

    /** The decision, which denies. */
    Decision decision();
}
