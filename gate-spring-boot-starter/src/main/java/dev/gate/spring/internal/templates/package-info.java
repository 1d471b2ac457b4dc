/** The {@code gate:} attributes and the {@code #gate} object of Thymeleaf templates. */
@NullMarked
package dev.gate.spring.internal.templates;

import org.jspecify.annotations.NullMarked;
