/** Spelling of names: one form for each, near misses, and safe quoting. */
@NullMarked
package dev.gate.internal.names;

import org.jspecify.annotations.NullMarked;
