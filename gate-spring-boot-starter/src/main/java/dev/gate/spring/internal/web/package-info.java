/** Authorization in Spring MVC. */
@NullMarked
package dev.gate.spring.internal.web;

import org.jspecify.annotations.NullMarked;
