package dev.gate.spring.internal.provider;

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
}
