/** The guards by name, and what every guard and every driver shares. */
@NullMarked
package dev.gate.spring.internal.guard;

import org.jspecify.annotations.NullMarked;
