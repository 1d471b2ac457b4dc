package dev.gate.spring.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets every check of the {@code Gate} bean and every {@code FormRequest} allow, and every scope be
 * {@code Condition.always()}, for this test or each test of this class. It holds on all threads of the application, so
 * in a parallel run the other tests of the same context wait. It signs nobody in.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface WithoutAuthorization {}
