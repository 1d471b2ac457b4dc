/** Whom a check is for, also when a rule makes it. */
@NullMarked
package dev.gate.internal.callers;

import org.jspecify.annotations.NullMarked;
