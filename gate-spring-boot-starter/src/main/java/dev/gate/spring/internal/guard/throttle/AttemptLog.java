package dev.gate.spring.internal.guard.throttle;

import java.time.Duration;

/**
 * The attempts of the last period, for one guard. Each method is atomic, and throws if the store cannot be reached.
 *
 * <p>{@link #check} and {@link #begin} answer {@link #FREE}, {@link #BUSY}, or the milliseconds that a lockout has left.
 */
interface AttemptLog {

    long FREE = 0;

    /** The limit would be reached if the attempts that are under way failed. */
    long BUSY = -1;

    /** An attempt that is under way for longer counts as failed until it ends, since its node may be gone. */
    Duration OVERDUE = Duration.ofSeconds(10);

    /** Changes no count. */
    long check(Attempt attempt);

    /** Counts the attempt as under way, if and only if the answer is {@link #FREE}. */
    long begin(Attempt attempt);

    /** The attempt counts for one period from now. */
    void fail(Attempt attempt);

    /** The attempt counts no more, and the earlier failures of its account count for the address alone. */
    void pass(Attempt attempt);
}
