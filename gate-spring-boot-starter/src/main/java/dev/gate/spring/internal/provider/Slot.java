package dev.gate.spring.internal.provider;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A column or property of a user, by the name that the store has for it.
 *
 * @param type null if it is neither a number, a UUID nor text
 */
record Slot(String name, @Nullable KeyType type) {

    boolean isText() {
        return KeyType.TEXT.equals(type);
    }

    /** Empty if no row can hold this text. */
    Optional<Object> parse(String text) {
        return Optional.ofNullable(type).map(known -> known.parser().apply(text));
    }
}
