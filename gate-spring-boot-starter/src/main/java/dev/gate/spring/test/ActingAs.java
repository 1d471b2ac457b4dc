package dev.gate.spring.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Signs a stored user in for a test, for MockMvc and for direct checks. The guard's provider loads the user after
 * {@code @Sql} scripts and {@code @BeforeEach} methods, inside the test's transaction. Repeat it for several guards; for
 * one guard, a method's annotation replaces that of its class.
 */
@Documented
@Inherited
@Repeatable(ActingAs.List.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface ActingAs {

    /** The name that the user signs in with. */
    String value();

    /** The guard; if empty, the default one. */
    String guard() default "";

    /** The abilities of the user's token, for a guard with a token {@code table}. By default it has all. */
    String[] abilities() default "*";

    /** Holds repeated annotations. */
    @Documented
    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.METHOD, ElementType.TYPE})
    @interface List {

        /** One for each guard. */
        ActingAs[] value();
    }
}
