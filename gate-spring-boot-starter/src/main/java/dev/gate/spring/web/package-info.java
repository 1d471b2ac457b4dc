/** Authorization in request objects and in Spring Security's request rules. */
@NullMarked
package dev.gate.spring.web;

import org.jspecify.annotations.NullMarked;
