/** Reads, verifies and enforces {@code @Authorize}. */
@NullMarked
package dev.gate.spring.internal.authorize;

import org.jspecify.annotations.NullMarked;
