/** Tells Spring Security's audit of the denials that stop something. */
@NullMarked
package dev.gate.spring.internal.observability.audit;

import org.jspecify.annotations.NullMarked;
