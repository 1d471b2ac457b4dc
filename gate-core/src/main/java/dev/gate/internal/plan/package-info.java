/** The plan of a check, and the three ways to walk it: to decide, to explain and to scope. */
@NullMarked
package dev.gate.internal.plan;

import org.jspecify.annotations.NullMarked;
