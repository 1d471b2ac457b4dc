/** Gate's metrics and its Actuator endpoint. */
@NullMarked
package dev.gate.spring.internal.actuate;

import org.jspecify.annotations.NullMarked;
