package dev.gate.spring.internal.queries;

import dev.gate.spring.internal.unsupported.HibernateMetadata;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.List;
import java.util.Objects;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.type.SqlTypes;

/**
 * A property that a query selects.
 *
 * @param selected the value, for the select list of a statement
 * @param present true for the rows where it is not null
 */
record Key(Column column, Expression<?> value, Expression<?> selected, Predicate present) {

    /** Whether the database finds two columns equal exactly when Java finds their values so, by their {@link #exact} forms. */
    static boolean compareAlike(Column one, Column other) {
        int code = one.mapping().getJdbcType().getDdlTypeCode();
        return one.kind() == other.kind()
                && code == other.mapping().getJdbcType().getDdlTypeCode()
                && one.mapping().getJdbcJavaType().getJavaTypeClass()
                        == other.mapping().getJdbcJavaType().getJavaTypeClass()
                && Objects.equals(
                        HibernateMetadata.converterOf(one.mapping()), HibernateMetadata.converterOf(other.mapping()))
                // Two stored times may be loaded as one.
                && !SqlTypes.hasTimePart(code);
    }

    /** The value itself, or for text a form that no collation blurs. */
    static Expression<?> exact(Column column, Expression<?> value, CriteriaBuilder builder) {
        return column.kind() == Column.Kind.TEXT
                ? ((HibernateCriteriaBuilder) builder).sql(column.exactText(), String.class, value)
                : value;
    }

    /** Hibernate takes an id that a generic superclass declares for an Object, once a subquery has selected it. */
    Expression<?> typed(Expression<?> key, CriteriaBuilder builder) {
        Class<?> type = column.type();
        return column.converted() || type.isEnum() ? key : ((HibernateCriteriaBuilder) builder).sql("?", type, key);
    }

    /** What a subquery selects, for {@link #exact} of another column to be among. */
    Expression<?> comparable(CriteriaBuilder builder) {
        return column.kind() == Column.Kind.TEXT ? exact(column, value, builder) : typed(value, builder);
    }

    /** What to select beside the value, so that {@code distinct} merges no two values that Java tells apart. */
    List<Expression<?>> distinction(CriteriaBuilder builder) {
        return column.kind() == Column.Kind.TEXT ? List.of(exact(column, value, builder)) : List.of();
    }
}
