/** Path patterns as they are configured, and how Spring MVC matches a request to its own. */
@NullMarked
package dev.gate.spring.internal.paths;

import org.jspecify.annotations.NullMarked;
