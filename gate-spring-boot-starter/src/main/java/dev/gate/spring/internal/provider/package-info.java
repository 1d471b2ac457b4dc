/** The built-in providers of users. */
@NullMarked
package dev.gate.spring.internal.provider;

import org.jspecify.annotations.NullMarked;
