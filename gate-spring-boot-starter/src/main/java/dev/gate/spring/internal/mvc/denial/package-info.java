/** Turns a denial into an HTTP response. */
@NullMarked
package dev.gate.spring.internal.mvc.denial;

import org.jspecify.annotations.NullMarked;
