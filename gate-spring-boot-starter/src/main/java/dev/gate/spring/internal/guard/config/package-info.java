/** Binds the settings of guards and providers, and checks them. */
@NullMarked
package dev.gate.spring.internal.guard.config;

import org.jspecify.annotations.NullMarked;
