/** What the public configurer calls. It stands apart so that the API and its implementation form no cycle. */
@NullMarked
package dev.gate.spring.internal.guard.apply;

import org.jspecify.annotations.NullMarked;
