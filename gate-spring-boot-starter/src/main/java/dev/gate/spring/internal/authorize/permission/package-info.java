/** The gate behind Spring Security's {@code hasPermission}. */
@NullMarked
package dev.gate.spring.internal.authorize.permission;

import org.jspecify.annotations.NullMarked;
