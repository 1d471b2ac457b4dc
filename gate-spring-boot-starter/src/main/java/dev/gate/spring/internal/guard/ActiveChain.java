package dev.gate.spring.internal.guard;

import org.jspecify.annotations.Nullable;

/** A request's pass through one security filter chain. */
public interface ActiveChain {

    /** The guard that serves the request, or null if the application wrote the chain without one. */
    @Nullable
    NamedGuard guard();
}
