/** The gate behind Spring Security's {@code hasPermission}, and Spring Security's roles for a rule. */
@NullMarked
package dev.gate.spring.internal.authorize.permission;

import org.jspecify.annotations.NullMarked;
