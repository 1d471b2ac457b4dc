/** The token driver: its keys, their checks, and the guard that knows a user by API token. */
@NullMarked
package dev.gate.spring.internal.guard.token;

import org.jspecify.annotations.NullMarked;
