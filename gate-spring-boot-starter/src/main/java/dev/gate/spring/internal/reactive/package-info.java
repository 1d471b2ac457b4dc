/** Checks for a subscriber, whose login is in Reactor's context and not on a thread. */
@NullMarked
package dev.gate.spring.internal.reactive;

import org.jspecify.annotations.NullMarked;
