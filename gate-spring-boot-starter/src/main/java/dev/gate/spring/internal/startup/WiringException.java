package dev.gate.spring.internal.startup;

import java.util.Collection;
import java.util.List;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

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
                        : "Gate has " + faults.size() + " start-up failures:\n\n" + String.join("\n\n", faults));
    }

    /** Shows wiring faults as Spring Boot's start-up report in place of a stack trace. */
    public static final class Analyzer extends AbstractFailureAnalyzer<WiringException> {

        @Override
        protected FailureAnalysis analyze(Throwable rootFailure, WiringException cause) {
            return new FailureAnalysis(
                    cause.getMessage(),
                    "Correct each place named above. Gate does not start with authorization that cannot work as written.",
                    cause);
        }
    }
}
