package dev.gate;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes ownership part of a rule: the user must own the model, as {@link GateBuilder#owner} has defined it, and the
 * method must allow as well. On a class it applies to every ability but those in {@link #except}. It may also stand on
 * an annotation of your own.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Owned {

    /** On a class: the abilities that need no ownership. Setting it replaces the default. */
    String[] except() default {"viewAny", "create"};
}
