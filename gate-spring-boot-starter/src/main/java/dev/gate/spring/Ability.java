package dev.gate.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;
import org.springframework.stereotype.Component;

/**
 * Defines an ability with a public method of any bean, shaped as a policy's method is. On a class, it makes the class a
 * component, whose one public method is the rule.
 */
@Documented
@Component
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Ability {

    /** The name of the ability. */
    @AliasFor("name")
    String value() default "";

    /** The same as {@link #value}. The alias keeps Spring 7 from taking the ability for the name of the bean. */
    @AliasFor("value")
    String name() default "";
}
