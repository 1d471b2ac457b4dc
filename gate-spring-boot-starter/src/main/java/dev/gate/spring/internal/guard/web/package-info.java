/** Guards in Spring Security's filter chains. */
@NullMarked
package dev.gate.spring.internal.guard.web;

import org.jspecify.annotations.NullMarked;
