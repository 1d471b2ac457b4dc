package dev.gate.spring.jpa;

import dev.gate.Condition;
import dev.gate.spring.internal.queries.Translation;
import java.util.Objects;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.util.ClassUtils;

/**
 * Runs a {@link Condition} in the database, through Spring Data JPA and Hibernate.
 *
 * <pre>{@code
 * posts.findAll(GateSpecifications.of(gate.scope("view", Post.class)), pageable);
 * }</pre>
 */
public final class GateSpecifications {

    private static final boolean HIBERNATE =
            ClassUtils.isPresent("org.hibernate.Session", GateSpecifications.class.getClassLoader());

    private GateSpecifications() {}

    /**
     * Selects exactly the rows for which the condition is true in memory. It adds no join to the query and is never
     * SQL's unknown, so it can be sorted, paged, negated and combined with other specifications.
     *
     * <p>Where the database could answer otherwise than memory does, the query fails before any SQL runs, with an
     * {@link IllegalArgumentException} that gives the reason. A repository wraps that in Spring's
     * {@code InvalidDataAccessApiUsageException}. So does a bulk delete whose condition reads a table that the delete
     * changes first, such as the entity's own link table.
     */
    public static <T> Specification<T> of(Condition<? super T> condition) {
        Objects.requireNonNull(condition, "condition");
        if (!HIBERNATE) {
            throw new IllegalStateException(
                    "GateSpecifications reads Hibernate's mapping, but hibernate-core is not on the class path.");
        }
        return (root, query, builder) -> Translation.of(condition, root, query, builder);
    }
}
