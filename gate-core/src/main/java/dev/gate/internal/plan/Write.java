package dev.gate.internal.plan;

import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change of a stored row, which the restrictions alone decide. It is asked of a gate as an ability is, so that it
 * passes through whatever wraps that gate.
 */
public enum Write {
    CREATE,
    UPDATE,
    DELETE;

    private final String ability = name().toLowerCase(Locale.ROOT);
    private final String question = "restrictions of " + ability;

    /** What a restriction sees as the ability. */
    public String ability() {
        return ability;
    }

    /** What to ask a gate. Only this very object counts, so no text from a client can ask it. */
    public String question() {
        return question;
    }

    /** Whether the text equals a question, be it that very object or not. */
    public static boolean readsAsOne(String spelling) {
        return Stream.of(values()).anyMatch(write -> write.question.equals(spelling));
    }

    @SuppressWarnings({"ReferenceEquality", "StringEquality"})
    public static @Nullable Write askedBy(String spelling) {
        for (Write write : values()) {
            if (write.question == spelling) {
                return write;
            }
        }
        return null;
    }
}
