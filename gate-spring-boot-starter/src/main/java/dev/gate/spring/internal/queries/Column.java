package dev.gate.spring.internal.queries;

import dev.gate.Property;
import dev.gate.internal.getter.Values;
import dev.gate.internal.kotlin.ValueClass;
import dev.gate.spring.internal.unsupported.HibernateMetadata;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.CustomType;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** How an attribute is stored, and so which comparisons on it a database makes as Java does. */
record Column(Property<?, ?> property, JdbcMapping mapping, HibernateMetadata metadata) {

    private static final Set<Class<?>> EXACT_NUMBERS =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class, BigDecimal.class, Year.class);
    private static final Set<Class<?>> MOMENTS = Set.of(Instant.class, OffsetDateTime.class, ZonedDateTime.class);
    private static final Set<Integer> MOMENT_CARRIERS = Set.of(
            SqlTypes.TIMESTAMP,
            SqlTypes.TIMESTAMP_UTC,
            SqlTypes.TIMESTAMP_WITH_TIMEZONE,
            SqlTypes.INSTANT,
            SqlTypes.OFFSET_DATE_TIME,
            SqlTypes.ZONED_DATE_TIME);
    private static final Set<Integer> ENUM_COLUMNS =
            Set.of(SqlTypes.ENUM, SqlTypes.NAMED_ENUM, SqlTypes.ORDINAL_ENUM, SqlTypes.NAMED_ORDINAL_ENUM);

    // What a type of the application's own makes of a value, or of null, is known only to its code.
    Column {
        if (mapping instanceof CustomType<?>
                || !isHibernates(mapping.getJdbcType())
                || !isHibernates(mapping.getJdbcJavaType())
                || (mapping.getValueConverter() == null && !isHibernates(mapping.getMappedJavaType()))) {
            throw new Refusal(
                    property,
                    "its mapping has a type of its own, which may load other values than the column holds. "
                            + "Map it with an AttributeConverter, or compare another attribute.");
        }
    }

    private static boolean isHibernates(Object descriptor) {
        return descriptor.getClass().getName().startsWith("org.hibernate.");
    }

    /** What the database can be asked about a value of some type. */
    enum Kind {
        /** Equality and order. */
        ORDERED,
        /** Equality. */
        DISTINCT,
        /** Equality, as far as the collation lets it. */
        TEXT
    }

    Refusal refusal(String reasonAndFix) {
        return new Refusal(property, reasonAndFix);
    }

    Vendor vendor() {
        return Vendor.of(metadata.dialect());
    }

    /** The type of the attribute, boxed. */
    Class<?> type() {
        return ClassUtils.resolvePrimitiveIfNecessary(
                mapping.getMappedJavaType().getJavaTypeClass());
    }

    boolean converted() {
        return mapping.getValueConverter() != null;
    }

    /** The type by which JDBC carries its values, as a code of {@link SqlTypes}. */
    int carrier() {
        return mapping.getJdbcType().getDefaultSqlTypeCode();
    }

    /** Whether SQL's own true and false are what it holds, and not a digit or a letter that stands for them. */
    boolean holdsFlagsAsTheyAre() {
        return !converted() && (carrier() == SqlTypes.BOOLEAN || carrier() == SqlTypes.BIT);
    }

    /** Whether a value passes through a time zone on its way to a column that has none. */
    boolean carriedAsTimestamp() {
        return carrier() == SqlTypes.TIMESTAMP;
    }

    ZoneId storageZone() {
        TimeZone zone = metadata.jdbcZone();
        return zone == null ? ZoneId.systemDefault() : zone.toZoneId();
    }

    /** Whether a local time is stored as another one. */
    boolean shiftsLocalTimes() {
        return !storageZone().getRules().equals(ZoneId.systemDefault().getRules());
    }

    /** The least time between two timestamps. */
    Duration tick() {
        int digits = switch (vendor()) {
            case H2 -> 9;
            case POSTGRES, MYSQL -> 6;
            case OTHER -> metadata.dialect().getDefaultTimestampPrecision();
        };
        return Duration.ofNanos((long) Math.pow(10, 9 - digits));
    }

    Kind kind() {
        Class<?> type = mapping.getJdbcJavaType().getJavaTypeClass();
        int code = mapping.getJdbcType().getDdlTypeCode();
        if (mapping.getJdbcType().isLob()) {
            throw refusal("a database does not compare large objects. Compare another column, such as a hash.");
        }
        if (type == Float.class || code == SqlTypes.REAL) {
            throw refusal(
                    "databases widen and round a float each in their own way. Map it as a double or a BigDecimal.");
        }
        if ((type == String.class || type == Character.class) && SqlTypes.isCharacterType(code)) {
            return Kind.TEXT;
        }
        boolean numberOrText = SqlTypes.isNumericType(code) || SqlTypes.isCharacterType(code);
        if (type.isEnum() && (numberOrText || ENUM_COLUMNS.contains(code))) {
            requireDistinctNames(type);
            return Kind.DISTINCT;
        }
        if (type == byte[].class && SqlTypes.isBinaryType(code)) {
            if (!vendor().known()) {
                throw refusal("this database may ignore trailing zeros in bytes. Compare a number, a UUID or an enum.");
            }
            return Kind.DISTINCT;
        }
        if ((type == Boolean.class && (numberOrText || code == SqlTypes.BOOLEAN))
                || (type == UUID.class
                        && (code == SqlTypes.UUID || SqlTypes.isBinaryType(code) || SqlTypes.isCharacterType(code)))) {
            return Kind.DISTINCT;
        }
        if (storedInOrder(type, code)) {
            if (metadata.inlinesValues() && SqlTypes.hasTimePart(code)) {
                throw refusal("Hibernate writes a time into the SQL in another zone or precision than it stores it in. "
                        + "Remove hibernate.criteria.value_handling_mode=inline.");
            }
            if (carrier() == SqlTypes.LOCAL_TIME && shiftsLocalTimes()) {
                throw refusal("Hibernate stores it as it is, but moves an operand to hibernate.jdbc.time_zone. "
                        + "Run the JVM in that zone.");
            }
            return Kind.ORDERED;
        }
        throw refusal("a database may compare " + type.getSimpleName() + " in a column of type "
                + mapping.getJdbcType().getFriendlyName() + " otherwise than Java does. Compare another attribute.");
    }

    private boolean storedInOrder(Class<?> type, int code) {
        if (EXACT_NUMBERS.contains(type)) {
            return SqlTypes.isIntegral(code) || SqlTypes.isNumericOrDecimal(code);
        }
        if (type == LocalDateTime.class) {
            return carriedAsTimestamp() || carrier() == SqlTypes.LOCAL_DATE_TIME;
        }
        if (MOMENTS.contains(type) || Date.class.isAssignableFrom(type)) {
            return MOMENT_CARRIERS.contains(carrier());
        }
        return (type == Double.class && (code == SqlTypes.DOUBLE || code == SqlTypes.FLOAT))
                || (type == LocalDate.class && code == SqlTypes.DATE)
                || (type == LocalTime.class && code == SqlTypes.TIME);
    }

    private void requireDistinctNames(Class<?> type) {
        Object[] constants = type.getEnumConstants();
        if (vendor().blursText()
                && !mapping.getJdbcType().isInteger()
                && Stream.of(constants)
                                .map(constant -> ((Enum<?>) constant).name().toUpperCase(Locale.ROOT))
                                .distinct()
                                .count()
                        < constants.length) {
            throw refusal("constants of " + type.getSimpleName()
                    + " differ only in case, which this database may ignore. Rename one, or store the ordinal.");
        }
    }

    /**
     * SQL that makes a comparison of this text exact. It is always used, since a migration can give a column a collation
     * that the mapping does not know.
     */
    String exactText() {
        return switch (vendor()) {
            case H2 -> "lower(rawtohex(stringtoutf8(?)))";
            // Unlike a cast, concat keeps the padding of a char(n).
            case POSTGRES -> "(concat(?) collate \"C\")";
            case MYSQL -> "lower(hex(convert(? using utf8mb4)))";
            case OTHER ->
                throw refusal("this database may ignore case or trailing spaces there, and so list rows that the "
                        + "check denies. Compare a number, a UUID or an enum.");
        };
    }

    /** Refuses a converter by which a null column is no null value, or the other way round. */
    void requireNullsKept() {
        if (converted()
                && (givesValue(() -> mapping.convertToDomainValue(null))
                        || givesValue(() -> mapping.convertToRelationalValue(null)))) {
            throw refusal("its converter turns null into a value. Let it keep null, or compare another attribute.");
        }
    }

    private static boolean givesValue(Supplier<@Nullable Object> conversion) {
        try {
            return conversion.get() != null;
        } catch (RuntimeException takesNoNull) {
            return false;
        }
    }

    /** The operands as the attribute would hold them. It mostly holds the content of a Kotlin value class. */
    List<Object> held(List<?> operands) {
        Class<?> type = type();
        List<Object> held = operands.stream()
                .map(operand -> type.isInstance(operand) ? operand : ValueClass.contentOf(operand))
                .toList();
        held.forEach(this::requireOfItsType);
        return held;
    }

    /** A getter may declare a wider type than its attribute, and Hibernate would convert what a check does not. */
    private void requireOfItsType(Object operand) {
        Class<?> type = type();
        if (!(Date.class.isAssignableFrom(type) ? operand instanceof Date : type.isInstance(operand))) {
            throw refusal("the attribute holds " + type.getSimpleName() + ", which never equals a "
                    + operand.getClass().getSimpleName() + " in a check. Convert the value.");
        }
    }

    /** The value as the column holds it. */
    Object stored(Object value) {
        if (!converted()) {
            return value;
        }
        Object stored = mapping.convertToRelationalValue(value);
        if (stored == null
                || !same(stored, mapping.convertToRelationalValue(value))
                || !same(value, mapping.convertToDomainValue(stored))) {
            throw refusal("its converter does not give the value one stored form that reads back as an equal value. "
                    + "Compare another attribute.");
        }
        return stored;
    }

    private static boolean same(Object value, @Nullable Object other) {
        return other != null && Values.key(value).equals(Values.key(other));
    }
}
