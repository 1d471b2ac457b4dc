/** The test kit: acting as a user, switching checks off, assertions and rule coverage. It needs Spring Test. */
@NullMarked
package dev.gate.spring.test;

import org.jspecify.annotations.NullMarked;
