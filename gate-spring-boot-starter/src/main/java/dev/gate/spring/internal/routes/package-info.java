/** Enforces {@code gate.routes}. */
@NullMarked
package dev.gate.spring.internal.routes;

import org.jspecify.annotations.NullMarked;
