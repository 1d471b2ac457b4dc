package dev.gate.spring.internal.guard.throttle;

import static dev.gate.spring.internal.guard.throttle.AttemptLog.BUSY;
import static dev.gate.spring.internal.guard.throttle.AttemptLog.FREE;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What both logs do with time, and with attempts that are under way. */
abstract class AttemptLogContract {

    static final Limit LIMIT = new Limit(5, Duration.ofHours(1));

    abstract AttemptLog log();

    /** Makes what has been logged older. */
    abstract void age(Duration time);

    @Test
    void lockoutEndsAPeriodAfterItsFirstFailureWhateverIsTriedMeanwhile() {
        fail(1, "ann", 1);
        age(ofMinutes(20));
        fail(4, "ann", 1);

        assertThat(minutes(log().begin(attempt("ann", 1)))).isEqualTo(40);
        age(ofMinutes(30));
        assertThat(minutes(log().begin(attempt("ann", 1)))).isEqualTo(10);
        age(ofMinutes(10));
        fail(1, "ann", 1);
        assertThat(minutes(log().check(attempt("ann", 1)))).isEqualTo(20);
    }

    @Test
    void longestOfTwoLockoutsIsTheAnswer() {
        IntStream.range(0, 45).forEach(i -> fail(1, "name" + i, null));
        age(ofMinutes(20));
        fail(5, "ann", 1);

        assertThat(minutes(log().check(attempt("bob", 2)))).isEqualTo(40);
        assertThat(minutes(log().check(attempt("ann", 1)))).isEqualTo(60);
    }

    @Test
    void attemptsUnderWayHoldTheirPlacesUntilTheyPass() {
        List<Attempt> underWay = begin(5, "ann", 1);
        assertThat(log().begin(attempt("ann", 1))).isEqualTo(BUSY);

        log().pass(underWay.get(0));

        begin(1, "ann", 1);
        assertThat(log().begin(attempt("ann", 1))).isEqualTo(BUSY);
    }

    @Test
    void fullAddressWaitsForAttemptsUnderWayToo() {
        IntStream.range(0, 49).forEach(i -> begin(1, "name" + i, i));
        Attempt last = begin(1, "last", 49).get(0);
        assertThat(log().begin(attempt("ann", 50))).isEqualTo(BUSY);

        log().pass(last);

        assertThat(log().begin(attempt("ann", 50))).isEqualTo(FREE);
    }

    @Test
    void attemptThatNeverEndsCountsAsFailed() {
        begin(5, "ann", 1);

        age(ofMinutes(1));

        assertThat(minutes(log().check(attempt("ann", 1)))).isEqualTo(59);
    }

    @Test
    void ownerOfALookalikeNameCannotClearAnotherCount() {
        for (Integer victim : new Integer[] {1, null}) {
            fail(4, "ann", victim);
            log().pass(begin(1, "ánn", 2).get(0));
            fail(1, "ann", victim);

            assertThat(log().check(attempt("ann", null))).isPositive();
            age(LIMIT.period());
        }
    }

    @Test
    void successClearsEverySpellingOfItsAccount() {
        fail(4, "ann@example.com", 1);

        log().pass(begin(1, "ann", 1).get(0));

        fail(5, "ann@example.com", 1);
    }

    static Attempt attempt(String name, Integer account) {
        return Attempt.of("web", "192.0.2.1", name, account);
    }

    List<Attempt> begin(int times, String name, Integer account) {
        List<Attempt> attempts =
                IntStream.range(0, times).mapToObj(i -> attempt(name, account)).toList();
        attempts.forEach(attempt -> assertThat(log().begin(attempt)).isEqualTo(FREE));
        return attempts;
    }

    void fail(int times, String name, Integer account) {
        begin(times, name, account).forEach(log()::fail);
    }

    static long minutes(long millis) {
        return Math.round(millis / 60_000.0);
    }
}
