package dev.gate.spring.guard;

import java.time.Duration;

/** A guard's {@code throttle} refused to look at a password. If nobody catches it, the request is answered with 429. */
public final class TooManyAttemptsException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final Duration retryAfter;

    public TooManyAttemptsException(Duration retryAfter) {
        super("Too many failed passwords.");
        this.retryAfter = retryAfter;
    }

    /** How long it is until the next attempt is looked at. */
    public Duration retryAfter() {
        return retryAfter;
    }
}
