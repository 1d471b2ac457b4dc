/** What Gate adds to WebFlux's handling of a request, and what it refuses there. */
@NullMarked
package dev.gate.spring.internal.reactive.web;

import org.jspecify.annotations.NullMarked;
