/** Makes each configured guard with its driver, which is built in or is a bean of the application's. */
@NullMarked
package dev.gate.spring.internal.guard.drivers;

import org.jspecify.annotations.NullMarked;
