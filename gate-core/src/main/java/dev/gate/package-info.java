/** Abilities, policies and the {@link dev.gate.Gate} that decides with them. */
@NullMarked
package dev.gate;

import org.jspecify.annotations.NullMarked;
