/** What Spring records ahead of time, for a native image. */
@NullMarked
package dev.gate.spring.internal.aot;

import org.jspecify.annotations.NullMarked;
