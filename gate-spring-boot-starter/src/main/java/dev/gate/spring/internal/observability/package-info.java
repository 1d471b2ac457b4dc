/** Gate's metrics and its Actuator endpoint. */
@NullMarked
package dev.gate.spring.internal.observability;

import org.jspecify.annotations.NullMarked;
