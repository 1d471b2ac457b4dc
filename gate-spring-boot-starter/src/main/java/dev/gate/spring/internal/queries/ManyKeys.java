package dev.gate.spring.internal.queries;

import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.type.SqlTypes;

/** Sends the values of a large set without a parameter for each. It takes only whole numbers and UUIDs, which need no quotes. */
record ManyKeys(Column column, List<?> values) {

    private static final int FEW = 1_000;

    boolean fit() {
        if (values.size() <= FEW || column.converted() || !column.vendor().known()) {
            return false;
        }
        int code = column.mapping().getJdbcType().getDdlTypeCode();
        return code == SqlTypes.UUID && column.vendor() == Vendor.POSTGRES
                ? values.stream().allMatch(UUID.class::isInstance)
                : SqlTypes.isIntegral(code)
                        && values.stream().allMatch(value -> value instanceof Long || value instanceof Integer);
    }

    Predicate on(Expression<?> stored, CriteriaBuilder builder) {
        HibernateCriteriaBuilder hibernate = (HibernateCriteriaBuilder) builder;
        String list = values.stream().map(Object::toString).collect(Collectors.joining(","));
        if (column.vendor() != Vendor.POSTGRES) {
            return builder.isTrue(hibernate.sql("(? in (" + list + "))", Boolean.class, stored));
        }
        // The inner select hides the array's length. PostgreSQL would scan, for each row, one that exceeds work_mem.
        String array = "(select cast(? as " + (values.get(0) instanceof UUID ? "uuid" : "bigint") + "[]))";
        return builder.isTrue(hibernate.sql(
                "(? in (select unnest(" + array + ")))", Boolean.class, stored, hibernate.value("{" + list + "}")));
    }
}
