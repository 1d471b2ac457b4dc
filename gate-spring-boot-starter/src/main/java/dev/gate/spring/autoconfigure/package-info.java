/** Wiring and properties. No API. */
@NullMarked
package dev.gate.spring.autoconfigure;

import org.jspecify.annotations.NullMarked;
