/** Turns a denial into an HTTP response. */
@NullMarked
package dev.gate.spring.internal.denials;

import org.jspecify.annotations.NullMarked;
