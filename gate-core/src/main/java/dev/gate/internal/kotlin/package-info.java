/** Reads Kotlin code as it was written. It reaches Kotlin's libraries by name, since they are optional. */
@NullMarked
package dev.gate.internal.kotlin;

import org.jspecify.annotations.NullMarked;
