package dev.gate.spring.internal.provider;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** The type of a column that users are looked up by. It turns a client's text into a value that is safe to bind. */
record KeyType(Function<String, @Nullable Object> parser) {

    private static final Pattern DIGITS = Pattern.compile("0|-?[1-9][0-9]{0,37}");
    private static final Pattern HEX_GROUPS = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final int LONGEST_TEXT = 4096;

    static final KeyType TEXT = new KeyType(text -> isStorable(text) ? text : null);

    static final KeyType UNIQUE_ID =
            new KeyType(text -> HEX_GROUPS.matcher(text).matches() ? UUID.fromString(text) : null);

    /** A long where it fits: against a decimal, PostgreSQL would not use the index of an integer column. */
    static final KeyType ANY_NUMBER =
            number(value -> value.bitLength() < Long.SIZE ? (Object) value.longValue() : new BigDecimal(value));

    private static final Map<Class<?>, KeyType> BY_CLASS = Map.of(
            String.class, TEXT,
            UUID.class, UNIQUE_ID,
            Long.class, number(value -> value.bitLength() < Long.SIZE ? value.longValue() : null),
            Integer.class, number(value -> value.bitLength() < Integer.SIZE ? value.intValue() : null),
            Short.class, number(value -> value.bitLength() < Short.SIZE ? value.shortValue() : null),
            BigInteger.class, number(value -> value),
            BigDecimal.class, number(BigDecimal::new));

    /** Null unless the class is a number, a UUID or text. */
    static @Nullable KeyType of(Class<?> type) {
        return BY_CLASS.get(ClassUtils.resolvePrimitiveIfNecessary(type));
    }

    private static KeyType number(Function<BigInteger, @Nullable Object> narrow) {
        return new KeyType(text -> DIGITS.matcher(text).matches() ? narrow.apply(new BigInteger(text)) : null);
    }

    // PostgreSQL refuses NUL, and drivers send half a surrogate pair as "?", which would match another name.
    private static boolean isStorable(String text) {
        return !text.isBlank()
                && text.length() <= LONGEST_TEXT
                && text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }
}
