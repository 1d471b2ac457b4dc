package dev.gate.spring.internal.guard.throttle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitTest {

    private static final String KEY = "gate.guards.web.throttle";

    @ParameterizedTest
    @CsvSource({
        "5/1m, 5, PT1M",
        "' 10 / 90s ', 10, PT90S",
        "1/500ms, 1, PT0.5S",
        "1/1ms, 1, PT0.001S",
        "100/365d, 100, P365D",
        "3/PT15M, 3, PT15M"
    })
    void isANumberAndATime(String value, int attempts, Duration period) {
        assertThat(Limit.parse(KEY, value)).contains(new Limit(attempts, period));
    }

    @ParameterizedTest
    @NullAndEmptySource
    @ValueSource(strings = {" ", "off", "OFF", "false"})
    void mayBeAbsent(String value) {
        assertThat(Limit.parse(KEY, value)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "true",
                "5",
                "5/",
                "/1m",
                "5/m",
                "5/60",
                "0/1m",
                "-5/1m",
                "5/0s",
                "5/-1m",
                "5/1ns",
                "5/1w",
                "5/366d",
                "5/1m/2",
                "5.5/1m",
                "99999999999/1m",
                "5/999999999999999999d",
                "${LIMIT}"
            })
    void anythingElseNamesTheKeyAndTheFix(String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Limit.parse(KEY, value))
                .withMessageContainingAll(KEY, value, "5/1m", "off");
    }
}
