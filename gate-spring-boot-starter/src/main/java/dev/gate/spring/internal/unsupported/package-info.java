/**
 * All that Gate reads from a library without a public API for it. Each class says why it is needed, and has a test that
 * fails when the library changes.
 */
@NullMarked
package dev.gate.spring.internal.unsupported;

import org.jspecify.annotations.NullMarked;
