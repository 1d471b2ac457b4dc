package dev.gate.spring.internal.queries;

import dev.gate.internal.getter.Values;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.time.zone.ZoneOffsetTransition;
import java.util.Date;
import java.util.Optional;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The stored times that are loaded as later ones, because the clocks changed.
 *
 * <p>JDBC carries a timestamp as a moment. A column's 02:30 that the clocks skipped is therefore loaded as 03:30, and
 * both moments of a repeated 02:30 are loaded as one {@code LocalDateTime}. Only a comparison with a time in the hour
 * after the change can tell.
 *
 * @param after the last time before those that move
 * @param before the first time after them
 */
record ClockChange(Comparable<?> after, Comparable<?> before, Duration length) {

    /** Two times and a duration. */
    static final int PARAMETERS = 3;

    /** Until then, JDBC's classes and {@code java.time} disagree about zones. */
    private static final Instant COMMON_RULES = Instant.parse("1900-01-02T00:00:00Z");

    /** The last time before the gap for a time that the JVM's clocks skip, since no row is loaded with one. */
    static LocalDateTime floor(LocalDateTime time, Column column) {
        ZoneOffsetTransition change = ZoneId.systemDefault().getRules().getTransition(time);
        return change != null && change.isGap() ? change.getDateTimeBefore().minus(column.tick()) : time;
    }

    /**
     * Of two moments that the column holds as one time, a row is loaded as only one: by H2 as the earlier, and by the
     * other drivers, which ask a {@code Calendar}, as the later. The other gives way to the last moment before its hour.
     */
    static Instant floor(Instant moment, Column column) {
        ZoneOffsetTransition change = near(moment, column.storageZone(), 1);
        if (change == null || !change.isOverlap()) {
            return moment;
        }
        requireKnown(change, column);
        Instant middle = change.getInstant();
        boolean loadsEarlier = column.vendor() == Vendor.H2;
        if (moment.isBefore(middle) == loadsEarlier) {
            return moment;
        }
        return (loadsEarlier ? middle : middle.minus(change.getDuration().abs())).minus(column.tick());
    }

    /** The change that a comparison with this stored value has to allow for. One that it cannot is refused. */
    static Optional<ClockChange> around(Object value, Column column) {
        if (!column.carriedAsTimestamp()) {
            requireNoGap(value, column);
            return Optional.empty();
        }
        return Optional.ofNullable(
                value instanceof LocalDateTime time ? aroundLocal(time, column) : aroundMoment(value, column));
    }

    /** Some versions of MariaDB's driver move a skipped time even when they are asked for a LocalDateTime. */
    private static void requireNoGap(Object value, Column column) {
        Vendor vendor = column.vendor();
        if (value instanceof LocalDateTime time && vendor != Vendor.H2 && vendor != Vendor.POSTGRES) {
            ZoneId zone = ZoneId.systemDefault();
            Instant moment = time.atZone(zone).toInstant();
            ZoneOffsetTransition change = near(moment, zone, 1);
            if (change != null && change.isGap() && !moment.isBefore(change.getInstant())) {
                throw refusal(column, "the clocks of " + zone + " change around that time");
            }
        }
    }

    private static @Nullable ClockChange aroundLocal(LocalDateTime time, Column column) {
        ZoneId zone = ZoneId.systemDefault();
        Instant moment = time.atZone(zone).withLaterOffsetAtOverlap().toInstant();
        ZoneId storage = column.storageZone();
        // The bounds of a change lie up to two of its lengths from the value.
        if (column.shiftsLocalTimes() && near(moment, storage, 3) != null) {
            throw refusal(column, "the clocks of " + storage + " change around that time");
        }
        ZoneOffsetTransition change = near(moment, zone, 1);
        if (change == null || moment.isBefore(change.getInstant())) {
            return null;
        }
        LocalDateTime first = change.isGap() ? change.getDateTimeBefore() : change.getDateTimeAfter();
        return of(first.minus(column.tick()), change.getDateTimeAfter(), change, column);
    }

    private static @Nullable ClockChange aroundMoment(Object value, Column column) {
        Instant moment = (Instant) Values.key(value);
        ZoneId zone = column.storageZone();
        ZoneOffsetTransition change = near(moment, zone, 1);
        if (change == null || (change.isGap() && moment.isBefore(change.getInstant()))) {
            return null;
        }
        if (!(value instanceof Date || value instanceof Instant)) {
            throw refusal(column, "the clocks of " + zone + " change around that time");
        }
        if (change.isOverlap()) {
            return null;
        }
        Instant end = change.getInstant();
        Instant start = end.minus(column.tick());
        return value instanceof Date
                ? of(Timestamp.from(start), Timestamp.from(end), change, column)
                : of(start, end, change, column);
    }

    private static ClockChange of(
            Comparable<?> after, Comparable<?> before, ZoneOffsetTransition change, Column column) {
        requireKnown(change, column);
        return new ClockChange(after, before, change.getDuration().abs());
    }

    private static void requireKnown(ZoneOffsetTransition change, Column column) {
        if (column.converted()
                || !column.vendor().known()
                || change.getInstant().isBefore(COMMON_RULES)) {
            throw refusal(column, "the clocks change around that time");
        }
    }

    /** A change that is at most so many of its own lengths away. */
    private static @Nullable ZoneOffsetTransition near(Instant moment, ZoneId zone, int lengths) {
        ZoneOffsetTransition last = zone.getRules().previousTransition(moment.plusNanos(1));
        if (last != null
                && moment.isBefore(
                        last.getInstant().plus(last.getDuration().abs().multipliedBy(lengths)))) {
            return last;
        }
        ZoneOffsetTransition next = zone.getRules().nextTransition(moment);
        return next != null
                        && !moment.isBefore(
                                next.getInstant().minus(next.getDuration().abs().multipliedBy(lengths)))
                ? next
                : null;
    }

    private static Refusal refusal(Column column, String reason) {
        return column.refusal(reason + ", and its column has no zone. Map it as an Instant with Hibernate's default "
                + "column type, or keep the JVM and hibernate.jdbc.time_zone in UTC.");
    }

    /** Whether the row's time is one that moves. */
    @SuppressWarnings("unchecked") // The bounds have the attribute's type.
    Predicate moves(Expression<?> stored, CriteriaBuilder builder) {
        Expression<Comparable<Object>> time = (Expression<Comparable<Object>>) stored;
        return builder.and(
                builder.greaterThan(time, (Comparable<Object>) after),
                builder.lessThan(time, (Comparable<Object>) before));
    }

    /** What such a time is loaded as. */
    @SuppressWarnings("unchecked") // Hibernate goes by the column's type, so a Date does as well.
    Expression<?> moved(Expression<?> stored, CriteriaBuilder builder) {
        return ((HibernateCriteriaBuilder) builder).addDuration((Expression<Temporal>) stored, length);
    }
}
