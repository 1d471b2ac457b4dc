package dev.gate.internal.getter;

import dev.gate.internal.kotlin.Kotlin;
import dev.gate.internal.kotlin.ValueClass;
import dev.gate.internal.names.Names;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Compares values as a database does, where Java's {@code equals} is stricter: 1.0 is 1.00, and a moment has no zone. */
public final class Values {

    private static final int MOST_SHOWN = 10;

    private Values() {}

    /** A stand-in whose {@code equals}, {@code hashCode} and {@code compareTo} go by the value alone. */
    public static Object key(Object value) {
        if (value instanceof String || value instanceof Long || value instanceof Boolean) {
            return value;
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.stripTrailingZeros();
        }
        if (value instanceof OffsetDateTime moment) {
            return moment.toInstant();
        }
        if (value instanceof ZonedDateTime moment) {
            return moment.toInstant();
        }
        if (value instanceof Date date) {
            return instantOf(date);
        }
        if (value instanceof Double || value instanceof Float) {
            // Adding zero turns -0.0 into 0.0.
            return ((Number) value).doubleValue() + 0.0;
        }
        if (value instanceof byte[] bytes) {
            return java.nio.ByteBuffer.wrap(bytes);
        }
        return Kotlin.KCLASS == null || ValueClass.of(value.getClass()) == null ? value : keyOfContent(value);
    }

    private static Object keyOfContent(Object value) {
        Object content = ValueClass.contentOf(value);
        return content.getClass() == value.getClass() ? value : key(content);
    }

    /** Orders two values of one comparable type. A value class has its own order, which may not be its content's. */
    public static int order(Object value, Object other) {
        return ValueClass.of(value.getClass()) == null ? compare(key(value), key(other)) : compare(value, other);
    }

    @SuppressWarnings("JavaUtilDate")
    private static Instant instantOf(Date date) {
        try {
            return date.toInstant();
        } catch (UnsupportedOperationException dateOrTimeOnly) {
            return Instant.ofEpochMilli(date.getTime());
        }
    }

    /** Orders two keys of one comparable type. */
    @SuppressWarnings("unchecked")
    public static int compare(Object key, Object otherKey) {
        return ((Comparable<Object>) key).compareTo(otherKey);
    }

    /** Writes items on one line, and cuts a long list short. */
    public static <E> String list(List<E> items, Function<? super E, String> text, String separator) {
        return items.stream().limit(MOST_SHOWN).map(text).collect(Collectors.joining(separator))
                + (items.size() > MOST_SHOWN ? separator + (items.size() - MOST_SHOWN) + " more" : "");
    }

    /** On one line, and safe in a log. Of an object that may print its secrets, only the class is shown. */
    public static String show(Object shown) {
        Object value = ValueClass.contentOf(shown);
        if (value instanceof CharSequence || value instanceof Character) {
            return Names.quote(value.toString());
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        boolean plain = value instanceof Number
                || value instanceof Boolean
                || value instanceof UUID
                || value instanceof Date
                || value instanceof java.time.temporal.TemporalAccessor
                || value instanceof Duration;
        return plain ? value.toString() : "a " + Names.of(value.getClass());
    }
}
