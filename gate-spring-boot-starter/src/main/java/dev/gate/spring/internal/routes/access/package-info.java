/** The gate in a filter chain's own authorization. */
@NullMarked
package dev.gate.spring.internal.routes.access;

import org.jspecify.annotations.NullMarked;
