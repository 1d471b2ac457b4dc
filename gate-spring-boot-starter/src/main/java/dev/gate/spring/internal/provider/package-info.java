/** Where users are stored: the providers by name, and the jpa, jdbc and bean drivers. */
@NullMarked
package dev.gate.spring.internal.provider;

import org.jspecify.annotations.NullMarked;
