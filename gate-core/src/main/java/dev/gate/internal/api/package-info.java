/** The seam through which the implementation makes the API's objects. */
@NullMarked
package dev.gate.internal.api;

import org.jspecify.annotations.NullMarked;
