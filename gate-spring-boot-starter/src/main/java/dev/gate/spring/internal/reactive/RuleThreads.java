package dev.gate.spring.internal.reactive;

import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * The threads on which rules run. They share one queue. Reactor's elastic scheduler has a queue for each thread, so
 * under load a check would wait behind a slow rule while other threads are free.
 */
final class RuleThreads implements AutoCloseable {
    /** As many as Tomcat has for requests. */
    private static final int MOST = 200;

    private final ThreadPoolExecutor pool;
    private final Scheduler scheduler;

    @SuppressWarnings("UnnecessaryMethodReference")
    RuleThreads() {
        AtomicInteger made = new AtomicInteger();
        HandOver queue = new HandOver();
        this.pool = new ThreadPoolExecutor(
                0,
                MOST,
                1,
                TimeUnit.MINUTES,
                queue,
                work -> new RuleThread(work, made.incrementAndGet()),
                (work, full) -> {
                    if (full.isShutdown()) {
                        throw new RejectedExecutionException("The application has stopped.");
                    }
                    queue.put(work);
                });
        // As a mere executor, whose work Reactor does not interrupt. That would break a rule's connection.
        this.scheduler = Schedulers.fromExecutor(pool::execute);
    }

    /**
     * Runs the work on one of them at each subscription. That is never the subscriber's own thread, which may be in the
     * middle of handing out a connection, and so hold up the pool that the work waits for.
     */
    <T> Mono<T> call(Supplier<@Nullable T> work) {
        // A failure travels as a value, since Reactor logs one as an error if the subscriber has left meanwhile.
        return Mono.fromSupplier(() -> RuleThreads.<T>attempt(work))
                .subscribeOn(scheduler)
                .flatMap(Function.identity());
    }

    /** Whether such work is what subscribes. */
    static boolean isWorking() {
        return Thread.currentThread() instanceof RuleThread own && own.busy;
    }

    private static <T> Mono<T> attempt(Supplier<@Nullable T> work) {
        RuleThread thread = (RuleThread) Thread.currentThread();
        thread.busy = true;
        try {
            return Mono.justOrEmpty(work.get());
        } catch (Throwable failure) {
            // Reactor would throw such an error past the subscriber, who would then wait forever.
            return Mono.error(Exceptions.isJvmFatal(failure) ? new IllegalStateException(failure) : failure);
        } finally {
            thread.busy = false;
        }
    }

    @Override
    public void close() {
        pool.shutdown();
    }

    private static final class RuleThread extends Thread {
        boolean busy;

        RuleThread(Runnable work, int number) {
            // What the first caller's thread holds, such as a login, is not to be inherited.
            super(null, work, "gate-" + number, 0, false);
            setDaemon(true);
        }
    }

    /** Takes work only for an idle thread, so that the pool grows before anything waits. */
    private static final class HandOver extends LinkedTransferQueue<Runnable> {
        private static final long serialVersionUID = 1L;

        @Override
        public boolean offer(Runnable work) {
            return tryTransfer(work);
        }
    }
}
