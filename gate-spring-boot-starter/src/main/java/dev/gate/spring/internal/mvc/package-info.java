/** Authorization in Spring MVC. */
@NullMarked
package dev.gate.spring.internal.mvc;

import org.jspecify.annotations.NullMarked;
