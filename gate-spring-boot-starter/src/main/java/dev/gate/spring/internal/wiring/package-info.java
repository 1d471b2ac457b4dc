/** Faults that stop start-up, and how they are reported. */
@NullMarked
package dev.gate.spring.internal.wiring;

import org.jspecify.annotations.NullMarked;
