/** The {@code gate:} attributes and the {@code #gate} object of Thymeleaf templates. */
@NullMarked
package dev.gate.spring.internal.thymeleaf;

import org.jspecify.annotations.NullMarked;
