package dev.gate.spring.internal.guard.throttle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OverflowTest {

    private static final long KEY = 7;

    private final Overflow overflow = new Overflow(100);

    @Test
    void countThatOutgrowsItsCellIsPastEveryLimit() {
        for (int i = 0; i <= Character.MAX_VALUE; i++) {
            overflow.add(0, KEY);
        }

        assertThat(overflow.count(KEY)).isEqualTo(Integer.MAX_VALUE);
    }

    @Test
    void whatIsAddedDuringOnePeriodExpiresTogether() {
        overflow.add(1000, KEY);
        overflow.add(1099, KEY);
        overflow.add(1100, KEY);

        overflow.expire(1199);
        assertThat(overflow.count(KEY)).isEqualTo(3);
        overflow.expire(1200);
        assertThat(overflow.count(KEY)).isEqualTo(1);
    }
}
