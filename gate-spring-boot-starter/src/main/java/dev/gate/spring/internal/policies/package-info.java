/** Finds the application's policies and abilities, and hands them to the gate. */
@NullMarked
package dev.gate.spring.internal.policies;

import org.jspecify.annotations.NullMarked;
