/** Named guards, which know who is calling, and the providers of their users. */
@NullMarked
package dev.gate.spring.guard;

import org.jspecify.annotations.NullMarked;
