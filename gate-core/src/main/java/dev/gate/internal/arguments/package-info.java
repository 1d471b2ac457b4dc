/** What a check is about: its arguments, the proxies among them, and what they hold. */
@NullMarked
package dev.gate.internal.arguments;

import org.jspecify.annotations.NullMarked;
