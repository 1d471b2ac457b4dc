/** Enforces {@code gate.routes}. */
@NullMarked
package dev.gate.spring.internal.mvc.route;

import org.jspecify.annotations.NullMarked;
