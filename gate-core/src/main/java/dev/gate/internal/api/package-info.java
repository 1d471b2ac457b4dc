/** What the API's objects are made of, and the seam through which the implementation makes them. */
@NullMarked
package dev.gate.internal.api;

import org.jspecify.annotations.NullMarked;
