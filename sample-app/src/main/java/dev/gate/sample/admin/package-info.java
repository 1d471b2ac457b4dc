/** The back office, behind the {@code admin} guard: staff moderate posts and look after authors. */
@NullMarked
package dev.gate.sample.admin;

import org.jspecify.annotations.NullMarked;
