/** The session driver. */
@NullMarked
package dev.gate.spring.internal.guard.session;

import org.jspecify.annotations.NullMarked;
