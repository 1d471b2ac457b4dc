/** Faults that stop start-up, and how they are reported. */
@NullMarked
package dev.gate.spring.internal.startup;

import org.jspecify.annotations.NullMarked;
