package dev.gate.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Guards every handler of a controller with the ability that its name implies, as a bare {@link Authorize} does.
 *
 * <p>{@code viewAny} and {@code create} are asked about the class. Any other ability is asked about the handler's
 * parameter of the model's type; failing that, about the model that the URI variable or parameter {@code post},
 * {@code postId} or {@code id} names (for a {@code Post}). Such a URI variable wins over any query parameter.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
public @interface AuthorizeResource {

    /** The model. */
    Class<?> value();

    /** The handlers to guard, by method name. By default, all. */
    String[] only() default {};

    /** The handlers to leave out, by method name. */
    String[] except() default {};

    /** The guard whose user is checked. By default, the current one. */
    String guard() default "";
}
