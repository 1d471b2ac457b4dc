package dev.gate.spring.internal.check;

/** The test kit's gate. It speaks for the checks that need not ask a gate, as a request object's need not. */
public interface Waivable {

    /** Whether every check allows at this moment. */
    boolean isWaived();
}
