/** Checks in a WebFlux application. */
@NullMarked
package dev.gate.spring.reactive;

import org.jspecify.annotations.NullMarked;
