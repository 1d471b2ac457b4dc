package dev.gate.spring.internal.startup;

/** A bean that inspects one feature's wiring once all singletons exist. */
@FunctionalInterface
public interface Verifier {

    /** Reports each fault and each warning, and goes on to look for more. */
    void verify(Findings findings);

    /** Whether it would take beans that a context has left out for faults. */
    default boolean needsWholeApplication() {
        return false;
    }
}
