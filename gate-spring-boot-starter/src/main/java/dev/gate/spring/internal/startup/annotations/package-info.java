/** Finds Gate's annotations where nothing would read them. */
@NullMarked
package dev.gate.spring.internal.startup.annotations;

import org.jspecify.annotations.NullMarked;
