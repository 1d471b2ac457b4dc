/** Start-up warnings for ways to a guarded method's work that pass no check. */
@NullMarked
package dev.gate.spring.internal.authorize.bypass;

import org.jspecify.annotations.NullMarked;
