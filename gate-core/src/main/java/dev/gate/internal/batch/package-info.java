/** The checks that are under way on a thread, and what they share. */
@NullMarked
package dev.gate.internal.batch;

import org.jspecify.annotations.NullMarked;
