/** What a denial is answered with, on any stack. */
@NullMarked
package dev.gate.spring.internal.denials.answer;

import org.jspecify.annotations.NullMarked;
