/** Scoped repositories: queries that are narrowed to the user's rows, and writes that must meet the restrictions. */
@NullMarked
package dev.gate.spring.internal.repositories;

import org.jspecify.annotations.NullMarked;
