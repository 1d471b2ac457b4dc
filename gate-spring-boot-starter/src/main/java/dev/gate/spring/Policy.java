package dev.gate.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.stereotype.Component;

/**
 * Makes a class a component whose public methods answer abilities for a model. Each takes the user first, and returns
 * {@code boolean}, {@code Boolean}, a {@link dev.gate.Decision} or a {@link dev.gate.Condition}.
 */
@Documented
@Component
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Policy {

    /** The model. By default it is read from the policy's name: {@code PostPolicy} is for {@code Post}. */
    Class<?> value() default void.class;

    /**
     * An ability, usually {@code view}, without which an instance of the model is hidden: every ability on it but
     * {@code create} is then denied as not found. See {@link dev.gate.GateBuilder#hideUnless}.
     */
    String hideUnless() default "";
}
