/** Tells the gate who is calling. */
@NullMarked
package dev.gate.spring.internal.guard;

import org.jspecify.annotations.NullMarked;
