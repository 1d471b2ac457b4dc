/** The session driver: its keys, their checks, the login form, the session entry and the remember-me cookie. */
@NullMarked
package dev.gate.spring.internal.guard.session;

import org.jspecify.annotations.NullMarked;
