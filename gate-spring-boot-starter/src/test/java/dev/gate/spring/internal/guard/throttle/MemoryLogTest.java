package dev.gate.spring.internal.guard.throttle;

import static dev.gate.spring.internal.guard.throttle.AttemptLog.FREE;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MemoryLogTest extends AttemptLogContract {

    private final SplittableRandom digests = new SplittableRandom(1);
    private long now = -5;
    private final MemoryLog log = new MemoryLog(LIMIT, () -> now);

    @Override
    AttemptLog log() {
        return log;
    }

    @Override
    void age(Duration time) {
        now += time.toMillis();
    }

    @Test
    void floodFromOneAddressTakesFiftyPlaces() {
        flood(10_000, () -> 7);

        assertThat(log.size()).isEqualTo(50);
    }

    @Test
    void millionNamesFromAsManyAddressesTakeNoMoreRoomFreeNoVictimAndLockNoStrangerOut() {
        fail(5, "locked", 1);
        fail(4, "nearly", 2);

        flood(1_000_000, digests::nextLong);

        assertThat(log.size()).isEqualTo(MemoryLog.CAPACITY);
        assertThat(log.check(attempt("locked", 1))).isPositive();
        assertThat(tries("nearly", 2)).isLessThanOrEqualTo(1);
        assertThat(log.check(attempt("nearly", 2))).isPositive();
        assertThat(IntStream.range(0, 10_000).filter(i -> log.check(stranger(digests.nextLong())) != FREE))
                .isEmpty();
    }

    @Test
    void failuresThatFindNoRoomCountForAWholePeriodAndThenExpire() {
        flood(MemoryLog.CAPACITY + 1, digests::nextLong);
        age(Duration.ofMinutes(59));
        assertThat(tries("ann", 1)).isEqualTo(5);

        age(Duration.ofMinutes(59));
        long left = log.check(attempt("alias", 1));
        assertThat(minutes(left)).isEqualTo(2);
        assertThat(log.size()).isZero();

        age(Duration.ofMillis(left));
        assertThat(tries("ann", 1)).isEqualTo(5);
    }

    @Test
    void attemptCountsAsFailedOnlyOnceItIsOverdue() {
        age(Duration.ofDays(1));
        begin(5, "ann", 1);

        age(AttemptLog.OVERDUE.minusMillis(1));
        assertThat(log.check(attempt("ann", 1))).isEqualTo(AttemptLog.BUSY);
        age(Duration.ofMillis(1));
        assertThat(log.check(attempt("ann", 1))).isPositive();
    }

    private long tries(String name, Integer account) {
        return IntStream.range(0, 20)
                .filter(i -> tryAndFail(attempt(name, account)))
                .count();
    }

    private void flood(int names, LongSupplier addresses) {
        for (int i = 0; i < names; i++) {
            tryAndFail(stranger(addresses.getAsLong()));
        }
    }

    private Attempt stranger(long address) {
        return new Attempt(address, digests.nextLong(), digests.nextLong(), digests.nextLong());
    }

    private boolean tryAndFail(Attempt attempt) {
        boolean free = log.begin(attempt) == FREE;
        if (free) {
            log.fail(attempt);
        }
        return free;
    }
}
