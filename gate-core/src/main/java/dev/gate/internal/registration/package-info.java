/** Reads policies and collects rules for a builder. */
@NullMarked
package dev.gate.internal.registration;

import org.jspecify.annotations.NullMarked;
