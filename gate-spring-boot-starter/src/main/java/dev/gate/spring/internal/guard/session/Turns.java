package dev.gate.spring.internal.guard.session;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Lets this node's calls to an application's store run one after another. A call that has waited too long goes ahead, as
 * one on another node would: the call before it may be waiting for the very connection that this one holds.
 */
final class Turns {

    private static final int LONGEST_WAIT_SECONDS = 2;

    private final Lock lock = new ReentrantLock();

    <T> T take(Supplier<T> work) {
        boolean locked = acquire();
        try {
            return work.get();
        } finally {
            if (locked) {
                lock.unlock();
            }
        }
    }

    private boolean acquire() {
        try {
            return lock.tryLock(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
