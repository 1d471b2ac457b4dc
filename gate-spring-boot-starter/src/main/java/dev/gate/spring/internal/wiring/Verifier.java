package dev.gate.spring.internal.wiring;

import java.util.function.Consumer;

/** A bean that inspects one feature's wiring once all singletons exist. */
@FunctionalInterface
public interface Verifier {

    /** Reports each fault, and goes on to look for more. */
    void verify(Consumer<String> faults);
}
