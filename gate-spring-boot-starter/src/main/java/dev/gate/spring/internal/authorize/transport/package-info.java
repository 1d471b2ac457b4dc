/** Who calls a method, and who fills each of its parameters. */
@NullMarked
package dev.gate.spring.internal.authorize.transport;

import org.jspecify.annotations.NullMarked;
