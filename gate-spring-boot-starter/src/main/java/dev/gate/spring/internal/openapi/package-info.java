/** Makes springdoc's document say what a client sends, and what the checks may answer. */
@NullMarked
package dev.gate.spring.internal.openapi;

import org.jspecify.annotations.NullMarked;
