/** What routes, filter chains and expressions share when they ask the gate. */
@NullMarked
package dev.gate.spring.internal.check;

import org.jspecify.annotations.NullMarked;
