package dev.gate.internal.rules;

/** Two policies, overloads or owners fit a check equally well. */
public final class TieException extends IllegalStateException {

    private static final long serialVersionUID = 1L;

    TieException(String message) {
        super(message);
    }
}
