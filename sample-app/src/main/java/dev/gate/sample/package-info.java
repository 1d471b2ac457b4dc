/** Inkwell, a small publishing site that shows Gate at work. */
@NullMarked
package dev.gate.sample;

import org.jspecify.annotations.NullMarked;
