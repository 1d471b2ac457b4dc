package dev.gate.spring.internal.queries;

import java.time.ZoneId;
import java.util.TimeZone;
import org.hibernate.boot.spi.SessionFactoryOptions;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.query.criteria.ValueHandlingMode;
import org.jspecify.annotations.Nullable;

/**
 * Those of Hibernate's settings that change what a comparison means, or what it costs.
 *
 * @param jdbcZone the zone in which columns without one are written, or null for the JVM's
 * @param inlinesValues whether operands are written into the SQL
 * @param emptyEmbedded whether an embedded object whose columns are all null is loaded as an object
 */
record Settings(@Nullable TimeZone jdbcZone, boolean padsLists, boolean inlinesValues, boolean emptyEmbedded) {

    static Settings of(SessionFactoryImplementor factory) {
        SessionFactoryOptions options = factory.getSessionFactoryOptions();
        // Hibernate 7 no longer has the last.
        return new Settings(
                options.getJdbcTimeZone(),
                options.inClauseParameterPaddingEnabled(),
                options.getCriteriaValueHandlingMode() == ValueHandlingMode.INLINE,
                Boolean.parseBoolean(
                        String.valueOf(factory.getProperties().get("hibernate.create_empty_composites.enabled"))));
    }

    ZoneId storageZone() {
        return jdbcZone == null ? ZoneId.systemDefault() : jdbcZone.toZoneId();
    }

    /** Whether a local time is stored as another one. */
    boolean shiftsLocalTimes() {
        return !storageZone().getRules().equals(ZoneId.systemDefault().getRules());
    }

    /** The parameters that a list of so many values takes. */
    int parametersFor(int values) {
        return padsLists && values > 1 ? Integer.highestOneBit(values - 1) * 2 : values;
    }
}
