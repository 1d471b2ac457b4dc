/** Turns a condition into a criteria predicate that is true for the same rows. */
@NullMarked
package dev.gate.spring.internal.queries;

import org.jspecify.annotations.NullMarked;
