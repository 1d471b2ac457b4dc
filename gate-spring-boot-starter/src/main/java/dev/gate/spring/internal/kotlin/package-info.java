/** Keeps a Kotlin coroutine with the user that it was started for. The rest of Kotlin is read by gate-core. */
@NullMarked
package dev.gate.spring.internal.kotlin;

import org.jspecify.annotations.NullMarked;
