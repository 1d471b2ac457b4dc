/** Loads models by id. */
@NullMarked
package dev.gate.spring.internal.model;

import org.jspecify.annotations.NullMarked;
