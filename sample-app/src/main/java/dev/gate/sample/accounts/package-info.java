/** Who the users are, and how they sign in. */
@NullMarked
package dev.gate.sample.accounts;

import org.jspecify.annotations.NullMarked;
