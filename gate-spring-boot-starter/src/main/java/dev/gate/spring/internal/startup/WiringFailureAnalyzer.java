package dev.gate.spring.internal.startup;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Shows wiring faults as Spring Boot's start-up report in place of a stack trace. */
public final class WiringFailureAnalyzer extends AbstractFailureAnalyzer<WiringException> {

    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, WiringException cause) {
        return new FailureAnalysis(
                cause.getMessage(),
                "Correct each place named above. Gate does not start with authorization that cannot work as written.",
                cause);
    }
}
