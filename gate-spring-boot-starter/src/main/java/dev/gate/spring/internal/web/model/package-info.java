/** Start-up warnings about the models that handlers and routes load. */
@NullMarked
package dev.gate.spring.internal.web.model;

import org.jspecify.annotations.NullMarked;
