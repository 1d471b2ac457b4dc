package dev.gate.spring.internal.bytecode;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A call, or a lambda or method reference that stands for one.
 *
 * @param self the target's local variables that get the object whose calls are being followed
 * @param function the interface that the lambda or reference implements; null for a plain call
 */
public record Call(
        Member target,
        Dispatch dispatch,
        Set<Integer> self,
        @Nullable String function) {

    /** How the method that runs is chosen. */
    public enum Dispatch {
        STATIC,
        /** As for {@code super.close()} and a constructor. */
        EXACT,
        VIRTUAL
    }

    public boolean isOnSelf() {
        return dispatch != Dispatch.STATIC && self.contains(0);
    }
}
