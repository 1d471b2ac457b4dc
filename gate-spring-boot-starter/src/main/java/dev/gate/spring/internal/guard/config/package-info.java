/** Turns the settings of guards and providers into ones that are complete and checked. */
@NullMarked
package dev.gate.spring.internal.guard.config;

import org.jspecify.annotations.NullMarked;
