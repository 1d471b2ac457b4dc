/** Writes a new policy and its test into the application's sources. */
@NullMarked
package dev.gate.spring.internal.generator;

import org.jspecify.annotations.NullMarked;
