package dev.gate.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that a method, or every method of a class, has no check on purpose or asks the gate itself. It cancels no other
 * check.
 *
 * <p>On a handler or another endpoint it satisfies {@code gate.require-authorization}; for a functional route or a
 * servlet it may stand on the {@code @Bean} method. On a method that calls an {@link Authorize} method of its own bean,
 * or that does the work of a repository's guarded method, it answers the start-up warning.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
public @interface SkipAuthorization {}
