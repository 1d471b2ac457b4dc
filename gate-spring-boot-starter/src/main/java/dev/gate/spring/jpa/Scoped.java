package dev.gate.spring.jpa;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a Spring Data JPA repository see only the rows on which the current user has an ability. Every write of its
 * entity must then meet the gate's restrictions, whether it comes through the repository or through a flush.
 *
 * <pre>{@code
 * @Scoped
 * interface Issues extends JpaRepository<Issue, Long> {
 *     Page<Issue> findByStatus(Status status, Pageable page);
 *     @Scoped("close") List<Issue> findByIdIn(Collection<Long> ids);
 * }
 * }</pre>
 *
 * <p>A method's annotation replaces the interface's. A method that Gate cannot narrow, such as a native query, stops
 * start-up unless it is {@link Unscoped}. Rows that are reached through a relation or a join are not narrowed.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface Scoped {

    /** The ability. Its rule must take the user alone, as for {@link dev.gate.Gate#scope}. */
    String value() default "view";
}
