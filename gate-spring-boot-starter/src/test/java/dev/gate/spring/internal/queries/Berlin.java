package dev.gate.spring.internal.queries;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.h2.util.DateTimeUtils;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Runs a test class in a zone whose clocks skip an hour in March and repeat one in October. */
final class Berlin implements BeforeAllCallback, AfterAllCallback {

    /** Around both changes. The clocks show 02:30 at the second and at the fourth moment of October. */
    static final List<Instant> MOMENTS = Stream.of(
                    "03-29T00:59:59",
                    "03-29T01:00:00",
                    "03-29T01:15:00",
                    "03-29T01:30:00",
                    "03-29T02:00:00",
                    "10-24T23:59:59",
                    "10-25T00:30:00",
                    "10-25T01:15:00",
                    "10-25T01:30:00",
                    "10-25T02:00:00")
            .map(time -> Instant.parse("2026-" + time + "Z"))
            .toList();

    /** In, before and after the hour from 02:00 that is skipped, and the one that is repeated. */
    static final List<LocalDateTime> LOCAL_MOMENTS = Stream.of(
                    "03-29T01:59:59",
                    "03-29T02:00:00",
                    "03-29T02:30:00",
                    "03-29T03:00:00",
                    "03-29T03:15:00",
                    "03-29T03:30:00",
                    "03-29T04:00:00",
                    "10-25T01:59:59",
                    "10-25T02:00:00",
                    "10-25T02:15:00",
                    "10-25T02:30:00",
                    "10-25T03:00:00")
            .map(time -> LocalDateTime.parse("2026-" + time))
            .toList();

    private final TimeZone original = TimeZone.getDefault();

    @Override
    public void beforeAll(ExtensionContext context) {
        moveTo(TimeZone.getTimeZone("Europe/Berlin"));
    }

    @Override
    public void afterAll(ExtensionContext context) {
        moveTo(original);
    }

    private static void moveTo(TimeZone zone) {
        TimeZone.setDefault(zone);
        // H2 keeps the zone that it saw first.
        DateTimeUtils.resetCalendar();
    }
}
