package dev.gate.spring.internal.guard;

import org.jspecify.annotations.Nullable;

/** A request's pass through one security filter chain. */
public interface ActiveChain {

    /** The chain's guard; null on a chain of the application's that has none. */
    @Nullable
    NamedGuard guard();
}
