/** The annotations and types that every Spring application with a gate uses. */
@NullMarked
package dev.gate.spring;

import org.jspecify.annotations.NullMarked;
