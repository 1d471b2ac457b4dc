/** Reads from class files which methods a method calls. */
@NullMarked
package dev.gate.spring.internal.bytecode;

import org.jspecify.annotations.NullMarked;
