/** Limits how many passwords a client may try. */
@NullMarked
package dev.gate.spring.internal.guard.throttle;

import org.jspecify.annotations.NullMarked;
