/** Runs a handler's checks before its arguments are bound. */
@NullMarked
package dev.gate.spring.internal.web.handler;

import org.jspecify.annotations.NullMarked;
