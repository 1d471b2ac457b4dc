/** For {@code gate.require-authorization}: the endpoints that are no request handlers of Spring MVC. */
@NullMarked
package dev.gate.spring.internal.web.endpoints;

import org.jspecify.annotations.NullMarked;
