package dev.gate.spring;

import dev.gate.GateBuilder;

/** A bean that adds abilities, hooks or listeners to the application's gate. Several run in their {@code @Order}. */
@FunctionalInterface
public interface GateCustomizer {

    /** Called once, while the gate is being built. */
    void customize(GateBuilder gate);
}
