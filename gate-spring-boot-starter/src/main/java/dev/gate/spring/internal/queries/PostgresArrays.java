package dev.gate.spring.internal.queries;

import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.criteria.JpaCteContainer;
import org.hibernate.query.criteria.JpaCteCriteria;
import org.hibernate.query.criteria.JpaSubQuery;
import org.hibernate.sql.ast.tree.cte.CteMaterialization;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/**
 * Sets of whole numbers or UUIDs, as arrays in PostgreSQL's SQL. To Hibernate they pass for text, and are never read.
 *
 * @param element the SQL type to which each key is cast, since the columns of one walk may differ in width
 */
record PostgresArrays(String element, HibernateCriteriaBuilder builder) {

    /** Null for a column of another type or database. */
    static @Nullable PostgresArrays of(Column column, CriteriaBuilder builder) {
        if (column.vendor() != Vendor.POSTGRES || column.converted()) {
            return null;
        }
        int code = column.mapping().getJdbcType().getDdlTypeCode();
        if (code == SqlTypes.UUID && column.type() == UUID.class) {
            return new PostgresArrays("uuid", (HibernateCriteriaBuilder) builder);
        }
        boolean whole = SqlTypes.isIntegral(code) && (column.type() == Long.class || column.type() == Integer.class);
        return whole ? new PostgresArrays("bigint", (HibernateCriteriaBuilder) builder) : null;
    }

    /** It takes one parameter. */
    Expression<?> listing(List<?> keys) {
        String text = keys.stream().map(Object::toString).collect(Collectors.joining(",", "{", "}"));
        return builder.sql("cast(? as " + element + "[])", String.class, builder.value(text));
    }

    Expression<?> selecting(Subquery<?> keys) {
        return builder.sql("cast(array? as " + element + "[])", String.class, keys);
    }

    /** The key that a {@link #walking walk} has just reached. */
    Expression<?> reached(Class<?> type) {
        return builder.sql("gate_walk.k", type);
    }

    /**
     * Hibernate cannot put a recursive query of its own into a subquery. The union drops a key that comes again, so a
     * cycle ends, and no row is followed twice.
     *
     * @param step selects the keys that follow the one just {@link #reached}
     */
    Expression<?> walking(Expression<?> start, Subquery<?> step) {
        return builder.sql(
                "array(with recursive gate_walk(k) as (select unnest(?) union select cast(gate_step.k as " + element
                        + ") from gate_walk, lateral ? gate_step(k)) select k from gate_walk)",
                String.class,
                start,
                step);
    }

    /**
     * Makes the array a table of the outermost select, with one row. In a subquery, the planner would count its cost for
     * every row, and would sort a whole table in place of reading one page by an index.
     *
     * @param own the empty query that the array's subqueries belong to
     */
    JpaCteCriteria<Tuple> attach(Expression<?> array, CriteriaQuery<Tuple> own, CriteriaQuery<?> outermost) {
        JpaCteContainer container = (JpaCteContainer) outermost;
        own.select(((CriteriaBuilder) builder).tuple(array.alias("k")));
        JpaCteCriteria<Tuple> table =
                container.with("gate_set_" + container.getCteCriterias().size(), own);
        table.setMaterialization(CteMaterialization.MATERIALIZED);
        return table;
    }

    /** The array in a table that was {@link #attach attached}. */
    Expression<?> attached(JpaCteCriteria<Tuple> table, CommonAbstractCriteria query) {
        Subquery<String> array = query.subquery(String.class);
        Root<Tuple> row = ((JpaSubQuery<String>) array).from(table);
        return array.select(row.get("k"));
    }

    /** The inner select hides the array's length. PostgreSQL would scan, for each row, a set that exceeds work_mem. */
    Predicate holds(Expression<?> array, Expression<?> value) {
        return builder.isTrue(builder.sql("(? in (select unnest((select ?))))", Boolean.class, value, array));
    }
}
