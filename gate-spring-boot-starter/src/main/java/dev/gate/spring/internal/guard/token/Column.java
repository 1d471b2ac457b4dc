package dev.gate.spring.internal.guard.token;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.util.StringUtils;

/**
 * A column of the token table as the database describes it, which tells how its values are bound and read.
 *
 * @param width the most characters that it holds
 */
record Column(String name, Kind kind, int width) {

    enum Kind {
        NUMBER,
        UNIQUE_ID,
        TEXT,
        /** Its values come back filled up with spaces. */
        PADDED_TEXT,
        /** PostgreSQL's, which takes no parameter that is declared as text. */
        JSON,
        /** A date and time with no zone. */
        TIME,
        ZONED_TIME,
        /** The {@code timestamp} of MariaDB and MySQL: an instant, which SQL gives and takes in the session's zone. */
        SESSION_TIME,
        OTHER
    }

    private static final Instant END_OF_TIME = Instant.parse("9999-12-31T23:59:59Z");

    static Column describe(ResultSetMetaData shape, int index, String product) throws SQLException {
        String type = shape.getColumnTypeName(index).toLowerCase(Locale.ROOT);
        boolean mysql = product.equals("MariaDB") || product.equals("MySQL");
        Kind kind = switch (shape.getColumnType(index)) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.NUMERIC, Types.DECIMAL ->
                Kind.NUMBER;
            case Types.VARCHAR, Types.LONGVARCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.CLOB, Types.NCLOB ->
                Kind.TEXT;
            case Types.CHAR, Types.NCHAR -> Kind.PADDED_TEXT;
            case Types.TIMESTAMP -> mysql && type.equals("timestamp") ? Kind.SESSION_TIME : Kind.TIME;
            case Types.TIMESTAMP_WITH_TIMEZONE -> Kind.ZONED_TIME;
            default ->
                type.equals("citext")
                        ? Kind.TEXT
                        : type.startsWith("json") && product.equals("PostgreSQL") ? Kind.JSON : Kind.OTHER;
        };
        int width = shape.getPrecision(index);
        return new Column(
                shape.getColumnLabel(index),
                type.equals("uuid") ? Kind.UNIQUE_ID : kind,
                width > 0 ? width : Integer.MAX_VALUE);
    }

    /** What a query selects for it. */
    String selected() {
        return kind == Kind.SESSION_TIME ? "unix_timestamp(" + name + ") as " + name : name;
    }

    /** What stands for its value in a statement. Past its range, {@code from_unixtime} would give "never expires". */
    String placeholder() {
        return kind == Kind.SESSION_TIME ? "convert_tz(?, '+00:00', @@session.time_zone)" : "?";
    }

    /** The last time that it holds on every version of its database. */
    Instant latest() {
        return kind == Kind.SESSION_TIME ? Instant.ofEpochSecond(Integer.MAX_VALUE) : END_OF_TIME;
    }

    /** Null if the column cannot hold this very text. A database might cut it or cast it to another owner's id. */
    @Nullable
    Object bind(String text) {
        try {
            return switch (kind) {
                case NUMBER -> number(text);
                case UNIQUE_ID -> UUID.fromString(text).toString().equals(text) ? UUID.fromString(text) : null;
                case JSON -> new SqlParameterValue(Types.OTHER, text);
                default -> text.length() <= width ? text : null;
            };
        } catch (IllegalArgumentException ofAnotherType) {
            return null;
        }
    }

    private static @Nullable Object number(String text) {
        BigInteger number = new BigInteger(text);
        if (!number.toString().equals(text)) {
            return null;
        }
        return number.bitLength() < Long.SIZE ? (Object) number.longValue() : new BigDecimal(number);
    }

    Object bind(Instant time) {
        return kind == Kind.ZONED_TIME ? time.atOffset(ZoneOffset.UTC) : utc(time);
    }

    @Nullable
    String text(ResultSet row) throws SQLException {
        String text = row.getString(name);
        return text != null && kind == Kind.PADDED_TEXT ? StringUtils.trimTrailingCharacter(text, ' ') : text;
    }

    @Nullable
    Instant time(ResultSet row) throws SQLException {
        if (kind == Kind.SESSION_TIME) {
            BigDecimal seconds = row.getBigDecimal(name);
            return seconds == null ? null : Instant.ofEpochSecond(seconds.longValue());
        }
        Timestamp time = row.getTimestamp(name, utc(Instant.EPOCH));
        return time == null ? null : time.toInstant();
    }

    // A calendar, since a driver may pass a LocalDateTime through the JVM's zone, where some hours do not exist.
    private static Calendar utc(Instant time) {
        Calendar calendar = new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC));
        calendar.setTimeInMillis(time.toEpochMilli());
        return calendar;
    }
}
