package dev.gate.spring.internal.startup;

import java.util.Collection;
import java.util.List;

/** Everything that is wrong with an application's use of Gate. Each fault says where, what, and the fix. */
public final class WiringException extends IllegalStateException {

    private static final long serialVersionUID = 1L;

    public WiringException(String fault) {
        this(List.of(fault));
    }

    public WiringException(Collection<String> faults) {
        super(
                faults.size() == 1
                        ? faults.iterator().next()
                        : "Gate found " + faults.size() + " faults:\n\n" + String.join("\n\n", faults));
    }
}
