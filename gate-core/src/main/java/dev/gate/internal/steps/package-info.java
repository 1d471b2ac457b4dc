/** The steps of a check. {@link dev.gate.internal.steps.CheckOrder} puts them in order. */
@NullMarked
package dev.gate.internal.steps;

import org.jspecify.annotations.NullMarked;
