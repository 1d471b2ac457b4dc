/** Finds a {@code FormRequest} in a type. */
@NullMarked
package dev.gate.spring.internal.web.forms;

import org.jspecify.annotations.NullMarked;
