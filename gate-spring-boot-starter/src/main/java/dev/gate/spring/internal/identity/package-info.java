/** Turns Spring Security's {@code Authentication} into the gate's user. It knows no guard driver and no servlet. */
@NullMarked
package dev.gate.spring.internal.identity;

import org.jspecify.annotations.NullMarked;
