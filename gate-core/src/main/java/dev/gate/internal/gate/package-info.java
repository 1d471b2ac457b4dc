/** The gate itself. It finds the plan of each check, walks it, and tells listeners and counters. */
@NullMarked
package dev.gate.internal.gate;

import org.jspecify.annotations.NullMarked;
