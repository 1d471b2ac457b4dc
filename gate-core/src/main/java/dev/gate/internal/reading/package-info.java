/** What a condition reads beyond its model: sets of values, and relations that are not loaded. */
@NullMarked
package dev.gate.internal.reading;

import org.jspecify.annotations.NullMarked;
