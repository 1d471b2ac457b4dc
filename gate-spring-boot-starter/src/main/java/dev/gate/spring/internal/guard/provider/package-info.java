/** The built-in providers of users. */
@NullMarked
package dev.gate.spring.internal.guard.provider;

import org.jspecify.annotations.NullMarked;
