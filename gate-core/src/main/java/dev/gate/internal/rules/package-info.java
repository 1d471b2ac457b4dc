/** The registered rules, hooks and owners, and which of them answer. */
@NullMarked
package dev.gate.internal.rules;

import org.jspecify.annotations.NullMarked;
