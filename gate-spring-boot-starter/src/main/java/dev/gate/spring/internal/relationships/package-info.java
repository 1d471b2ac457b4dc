/** What a condition reads from the database during a check: subqueries, walks, and relations that are not loaded. */
@NullMarked
package dev.gate.spring.internal.relationships;

import org.jspecify.annotations.NullMarked;
