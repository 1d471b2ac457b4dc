/** Lets a generated filter chain follow the CORS settings that the application has declared for what lies behind it. */
@NullMarked
package dev.gate.spring.internal.guard.cors;

import org.jspecify.annotations.NullMarked;
