package dev.gate.spring.internal.queries;

import dev.gate.spring.internal.unsupported.HibernateMetadata;
import java.time.ZoneId;
import java.util.TimeZone;

/** Those of Hibernate's settings that change what a comparison means, or what it costs. */
record Settings(HibernateMetadata hibernate) {

    /** Whether operands are written into the SQL. */
    boolean inlinesValues() {
        return hibernate.inlinesValues();
    }

    /** Whether an embedded object whose columns are all null is loaded as an object, which only Hibernate 6 can do. */
    boolean emptyEmbedded() {
        return Boolean.parseBoolean(
                String.valueOf(hibernate.properties().get("hibernate.create_empty_composites.enabled")));
    }

    ZoneId storageZone() {
        TimeZone jdbcZone = hibernate.jdbcZone();
        return jdbcZone == null ? ZoneId.systemDefault() : jdbcZone.toZoneId();
    }

    /** Whether a local time is stored as another one. */
    boolean shiftsLocalTimes() {
        return !storageZone().getRules().equals(ZoneId.systemDefault().getRules());
    }

    /** The parameters that a list of so many values takes. */
    int parametersFor(int values) {
        return hibernate.padsLists() && values > 1 ? Integer.highestOneBit(values - 1) * 2 : values;
    }
}
