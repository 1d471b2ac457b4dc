package dev.gate.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Asks the gate before a bean's method runs, and throws {@link GateDeniedException} if it denies.
 *
 * <p>It stands on methods, classes, interfaces and other annotations, and repeats. All that apply must allow. One that
 * matches no rule stops start-up. As with any Spring proxy, a bean's calls to its own methods are not checked.
 */
@Documented
@Repeatable(Authorize.List.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
public @interface Authorize {

    /**
     * The ability. By default it follows from the method's name: {@code index} and {@code list} need {@code viewAny},
     * {@code show} needs {@code view}, {@code store} needs {@code create}, {@code edit} needs {@code update},
     * {@code destroy} needs {@code delete}, and any other name is the ability itself.
     */
    String value() default "";

    /**
     * The parameters to pass to the rule, by name. With neither this nor {@link #model}, the one parameter is passed
     * that a rule for the ability takes as its model.
     */
    String[] arg() default {};

    /** The class to ask about when there is no instance, as for {@code create}. It goes before any {@link #arg}. */
    Class<?> model() default void.class;

    /**
     * The URI variable or parameter that has the id of the {@link #model}. The check is then about the stored model, loaded
     * by its Spring Data repository or a registered {@code Converter}. A missing one is denied as 404. Except on a request handler,
     * it may be a path into a parameter, such as {@code input.id}.
     */
    String id() default "";

    /** The guard whose user is checked. By default, the current one. */
    String guard() default "";

    /** Holds repeated annotations. The compiler writes it. */
    @Documented
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
    @SuppressWarnings("AvoidCommonTypeNames")
    @interface List {

        /** The annotations, all of which must allow. */
        Authorize[] value();
    }
}
