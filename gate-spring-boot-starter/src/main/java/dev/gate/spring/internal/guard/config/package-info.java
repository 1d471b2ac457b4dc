/** Binds the settings of guards and providers, checks them, and makes the guards. */
@NullMarked
package dev.gate.spring.internal.guard.config;

import org.jspecify.annotations.NullMarked;
