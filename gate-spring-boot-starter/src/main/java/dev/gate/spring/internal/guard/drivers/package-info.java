/** Makes guards from their settings. */
@NullMarked
package dev.gate.spring.internal.guard.drivers;

import org.jspecify.annotations.NullMarked;
