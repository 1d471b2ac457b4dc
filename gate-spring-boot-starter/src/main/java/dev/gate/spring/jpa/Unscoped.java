package dev.gate.spring.jpa;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lifts every {@link Scoped} on the calling thread until the method returns: repositories see all rows, and writes are
 * not checked. It stands on a bean's method or class, or on a repository or its method. It lifts no {@code @Authorize},
 * and a {@code runAs} inside the method is scoped again.
 *
 * <p>It surrounds the method's transaction. Entering and leaving it flush, so that each change is judged for whoever
 * made it. Like {@code @Transactional}, it has no effect on a call from within the same bean.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Unscoped {}
