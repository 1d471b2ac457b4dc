/** Finds models by their slugs, and within the parents that a path names. */
@NullMarked
package dev.gate.spring.internal.bindings;

import org.jspecify.annotations.NullMarked;
