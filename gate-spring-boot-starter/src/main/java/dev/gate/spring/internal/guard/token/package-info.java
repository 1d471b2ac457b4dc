/** The token driver. */
@NullMarked
package dev.gate.spring.internal.guard.token;

import org.jspecify.annotations.NullMarked;
