package dev.gate.spring.internal.jpa;

import dev.gate.Property;
import dev.gate.internal.getter.Values;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.annotations.Collate;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.descriptor.converter.spi.BasicValueConverter;
import org.jspecify.annotations.Nullable;

/** How an attribute is stored, and so which comparisons on it a database makes as Java does. */
record Column(
        Property<?, ?> property,
        JdbcMapping mapping,
        @Nullable Member member,
        Vendor vendor) {

    private static final Set<Class<?>> EXACT_NUMBERS =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class, BigDecimal.class, Year.class);
    private static final Set<Class<?>> MOMENTS =
            Set.of(Instant.class, LocalDateTime.class, OffsetDateTime.class, ZonedDateTime.class);
    private static final Pattern BLURRING_DEFINITION =
            Pattern.compile("\\b(n?char(acter)?\\b(?!\\s+varying)|bpchar|citext|collate)", Pattern.CASE_INSENSITIVE);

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

    boolean converted() {
        return mapping.getValueConverter() != null;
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
        if (type.isEnum()) {
            requireDistinctNames(type);
            return Kind.DISTINCT;
        }
        if (type == Boolean.class || type == UUID.class || type == byte[].class) {
            return Kind.DISTINCT;
        }
        if (storedInOrder(type, code)) {
            return Kind.ORDERED;
        }
        throw refusal("a database may compare " + type.getSimpleName() + " in a column of type "
                + mapping.getJdbcType().getFriendlyName() + " otherwise than Java does. Compare another attribute.");
    }

    private static boolean storedInOrder(Class<?> type, int code) {
        if (EXACT_NUMBERS.contains(type)) {
            return SqlTypes.isIntegral(code) || SqlTypes.isNumericOrDecimal(code);
        }
        if (MOMENTS.contains(type) || Date.class.isAssignableFrom(type)) {
            return SqlTypes.hasDatePart(code) && SqlTypes.hasTimePart(code);
        }
        return (type == Double.class && (code == SqlTypes.DOUBLE || code == SqlTypes.FLOAT))
                || (type == LocalDate.class && code == SqlTypes.DATE)
                || (type == LocalTime.class && code == SqlTypes.TIME);
    }

    private void requireDistinctNames(Class<?> type) {
        Object[] constants = type.getEnumConstants();
        if (vendor.blursText()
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
     * SQL that makes a comparison of this text exact, or null where {@code =} has to be trusted. It is used wherever there
     * is any, since a migration can give a column a collation that the mapping does not know.
     */
    @Nullable
    String exactText() {
        if (vendor.exactText() == null && (vendor.blursText() || declaredBlurring())) {
            throw refusal("this database may ignore case or trailing spaces there, and so list rows that the check "
                    + "denies. Compare a number, a UUID or an enum.");
        }
        return vendor.exactText();
    }

    private boolean declaredBlurring() {
        int code = mapping.getJdbcType().getDdlTypeCode();
        if (code == SqlTypes.CHAR || code == SqlTypes.NCHAR) {
            return true;
        }
        if (!(member instanceof AnnotatedElement annotated)) {
            return false;
        }
        jakarta.persistence.Column declared = annotated.getAnnotation(jakarta.persistence.Column.class);
        return annotated.isAnnotationPresent(Collate.class)
                || (declared != null
                        && BLURRING_DEFINITION
                                .matcher(declared.columnDefinition())
                                .find());
    }

    /** Refuses a converter by which a null column is no null value, or the other way round. */
    void requireNullsKept() {
        BasicValueConverter<Object, Object> converter = converter();
        if (converter != null
                && (givesValue(() -> converter.toDomainValue(null))
                        || givesValue(() -> converter.toRelationalValue(null)))) {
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

    /** The value as the column holds it. */
    Object stored(Object value) {
        BasicValueConverter<Object, Object> converter = converter();
        if (converter == null) {
            return value;
        }
        Object stored = converter.toRelationalValue(value);
        if (stored == null
                || !same(stored, converter.toRelationalValue(value))
                || !same(value, converter.toDomainValue(stored))) {
            throw refusal("its converter does not give the value one stored form that reads back as an equal value. "
                    + "Compare another attribute.");
        }
        return stored;
    }

    private static boolean same(Object value, @Nullable Object other) {
        return other != null && Values.key(value).equals(Values.key(other));
    }

    @SuppressWarnings("unchecked") // It is given only the attribute's values, and its own results.
    private @Nullable BasicValueConverter<Object, Object> converter() {
        return (BasicValueConverter<Object, Object>) mapping.getValueConverter();
    }
}
