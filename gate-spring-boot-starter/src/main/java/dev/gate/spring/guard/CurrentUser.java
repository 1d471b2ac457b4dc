package dev.gate.spring.guard;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a handler's parameter the signed-in user of a guard. A guest meets the guard's entry point, and a user of
 * another type is denied, unless the parameter is {@code @Nullable} or an {@code Optional}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.ANNOTATION_TYPE})
public @interface CurrentUser {

    /** The guard. By default, the current one. */
    String value() default "";
}
