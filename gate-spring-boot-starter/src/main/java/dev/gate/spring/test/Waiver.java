package dev.gate.spring.test;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** One context's switch. A test that turns it on has the context to itself; other tests share it. */
final class Waiver {

    static final String BEAN = Waiver.class.getName();

    private static final int ALL = Integer.MAX_VALUE;
    private static final int PATIENCE_MINUTES = 30;

    // A read-write lock that is not reentrant: a pool's thread may start a test while its earlier one waits.
    private final Semaphore turns = new Semaphore(ALL, true);
    private volatile boolean on;

    boolean isOn() {
        return on;
    }

    /** Waits for the test's turn, and returns what ends it. */
    Runnable enter(boolean waived) throws InterruptedException {
        int share = waived ? ALL : 1;
        if (!turns.tryAcquire(share, PATIENCE_MINUTES, TimeUnit.MINUTES)) {
            throw new IllegalStateException("A test with @WithoutAuthorization runs alone in its context, and another "
                    + "test has not ended in " + PATIENCE_MINUTES
                    + " minutes. Mark the class @Execution(SAME_THREAD).");
        }
        on = waived;
        return () -> {
            on = false;
            turns.release(share);
        };
    }
}
