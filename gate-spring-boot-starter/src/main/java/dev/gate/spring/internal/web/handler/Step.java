package dev.gate.spring.internal.web.handler;

import org.jspecify.annotations.Nullable;

/**
 * One step on the way to an argument of a handler, or of a method that runs ahead of it. {@link HandlerPlan} has their
 * order. A step keeps no state.
 */
interface Step {

    /** Whether the parameter needs this step. It is asked once, and not for each request. */
    boolean appliesTo(HandlerParameter parameter, HandlerPlan plan);

    /** Gives the argument's value, either its own or the one that it gets from {@link Argument#proceed()}. */
    @Nullable
    Object resolve(Argument argument) throws Exception;
}
