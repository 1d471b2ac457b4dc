/** Guards in Spring Security's filter chains. */
@NullMarked
package dev.gate.spring.internal.guard.chains;

import org.jspecify.annotations.NullMarked;
