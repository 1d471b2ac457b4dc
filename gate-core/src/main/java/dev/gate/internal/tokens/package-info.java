/** The abilities of an API token, which are a ceiling on its user's checks. */
@NullMarked
package dev.gate.internal.tokens;

import org.jspecify.annotations.NullMarked;
