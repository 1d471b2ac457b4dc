/** The drivers that {@code GuardDriver} beans add. */
@NullMarked
package dev.gate.spring.internal.guard.custom;

import org.jspecify.annotations.NullMarked;
