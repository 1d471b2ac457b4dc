/** Spring Data REST, which saves objects that the client has changed. */
@NullMarked
package dev.gate.spring.internal.datarest;

import org.jspecify.annotations.NullMarked;
