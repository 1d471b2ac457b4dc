package dev.gate.spring.internal.generator;

import org.jspecify.annotations.Nullable;

/** Why the command did not do its work. It has no stack trace, so that the message is what the user sees. */
final class GeneratorException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    GeneratorException(String message) {
        this(message, null);
    }

    GeneratorException(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }
}
