/** Reads, verifies and enforces {@code @Authorize}. */
@NullMarked
package dev.gate.spring.internal.method;

import org.jspecify.annotations.NullMarked;
