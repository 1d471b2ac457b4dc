package dev.gate.spring.internal.identity;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The changes that a thread has made and not yet flushed. Each must be judged for whoever made it. */
@FunctionalInterface
public interface PendingWrites {

    /** Has them judged now, before the thread acts for somebody else. Throws their denial. */
    void settle();

    /** Runs the work, and settles what it has changed even if it throws, since its caller may go on and commit. */
    default <T extends @Nullable Object> T settleAfter(Supplier<T> work) {
        T result;
        try {
            result = work.get();
        } catch (Throwable failure) {
            try {
                settle();
            } catch (RuntimeException unsettled) {
                failure.addSuppressed(unsettled);
            }
            throw failure;
        }
        settle();
        return result;
    }
}
