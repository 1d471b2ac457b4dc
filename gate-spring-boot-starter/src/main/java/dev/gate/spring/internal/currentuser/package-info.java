/** What {@code @CurrentUser} means, on every stack. */
@NullMarked
package dev.gate.spring.internal.currentuser;

import org.jspecify.annotations.NullMarked;
