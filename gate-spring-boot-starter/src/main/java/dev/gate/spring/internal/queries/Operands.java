package dev.gate.spring.internal.queries;

import dev.gate.internal.getter.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.TimeZone;
import org.hibernate.type.SqlTypes;

/** Keeps a driver from rounding an operand, or failing on it. */
final class Operands {

    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999999Z");

    // MySQL's decimals are the narrowest. It takes a longer one for a double.
    private static final int MAX_WHOLE_DIGITS = 35;
    private static final int MAX_FRACTION_DIGITS = 30;

    private Operands() {}

    /** Whether any row can hold the value. */
    static boolean storable(Object value, Column column) {
        if (value instanceof String || value instanceof Character) {
            if (value.equals(' ') && column.vendor() == Vendor.MYSQL) {
                throw column.refusal("this database stores a lone space as no character. Use another character.");
            }
            return column.vendor().canStore(value.toString());
        }
        return Values.key(floor(value, column)).equals(Values.key(value));
    }

    /** The greatest value that the database can hold and that does not come after this one. */
    static Object floor(Object value, Column column) {
        requireInRange(value, column);
        // JDBC carries a time of day in milliseconds.
        long step = value instanceof LocalTime ? 1_000_000 : column.tick().toNanos();
        if (value instanceof LocalDateTime time && column.carriedAsTimestamp()) {
            value = ClockChange.floor(time, column);
        }
        if (value instanceof Instant moment && column.carriedAsTimestamp()) {
            value = ClockChange.floor(moment, column);
        }
        requireInCalendar(value, column);
        if (value instanceof Temporal time && time.isSupported(ChronoField.NANO_OF_SECOND)) {
            return time.with(ChronoField.NANO_OF_SECOND, time.getLong(ChronoField.NANO_OF_SECOND) / step * step);
        }
        if (value instanceof Date && Values.key(value) instanceof Instant moment) {
            return Timestamp.from((Instant) floor(moment, column));
        }
        return value instanceof BigDecimal ? Values.key(value) : value;
    }

    private static void requireInRange(Object value, Column column) {
        Object key = value instanceof BigInteger whole ? new BigDecimal(whole) : Values.key(value);
        if (key instanceof Double number && !Double.isFinite(number)) {
            throw column.refusal("not every database has " + number + ". Compare with a finite number.");
        }
        if (key instanceof BigDecimal decimal
                && (decimal.scale() > MAX_FRACTION_DIGITS
                        || (long) decimal.precision() - decimal.scale() > MAX_WHOLE_DIGITS)) {
            throw column.refusal("a number may have at most " + MAX_WHOLE_DIGITS + " digits before the point and "
                    + MAX_FRACTION_DIGITS + " after it. Round it.");
        }
        if ((key instanceof Instant moment && (moment.isBefore(EARLIEST) || moment.isAfter(LATEST)))
                || (key instanceof LocalDate day && outOfRange(day.getYear()))
                || (key instanceof LocalDateTime time && outOfRange(time.getYear()))) {
            throw column.refusal("databases agree only on the years 1 to 9999. Compare with a date between them.");
        }
    }

    /** JDBC's classes leave out ten days of October 1582, and take one of them for a later day. */
    private static void requireInCalendar(Object value, Column column) {
        boolean changed = value instanceof LocalDateTime time
                ? column.carriedAsTimestamp()
                        && !Timestamp.valueOf(time).toLocalDateTime().equals(time)
                : value instanceof LocalDate day && column.carrier() == SqlTypes.DATE && !arrives(day, column.vendor());
        if (changed) {
            throw column.refusal(
                    "JDBC would carry that date to the database as another one. Compare with a later one.");
        }
    }

    /** Before standard time, midnight by JDBC's zone rules can be the evening before by those that H2 uses. */
    @SuppressWarnings("JavaUtilDate")
    private static boolean arrives(LocalDate day, Vendor vendor) {
        java.sql.Date carried = java.sql.Date.valueOf(day);
        ZoneOffset offset = ZoneId.systemDefault().getRules().getOffset(Instant.ofEpochMilli(carried.getTime()));
        return carried.toLocalDate().equals(day)
                && (vendor != Vendor.H2
                        || offset.getTotalSeconds() * 1000
                                >= TimeZone.getDefault().getOffset(carried.getTime()));
    }

    private static boolean outOfRange(int year) {
        return year < 1 || year > 9999;
    }
}
