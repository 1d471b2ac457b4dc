package dev.gate.spring.internal.provider;

import java.util.Collection;
import java.util.Optional;

/** Finds a column or property by either spelling: {@code api_token} or {@code apiToken}. */
final class Spelling {

    private Spelling() {}

    /** The very name if it is known, else the only one that differs in nothing but case and underscores. */
    static Optional<String> find(String name, Collection<String> known) {
        if (known.contains(name)) {
            return Optional.of(name);
        }
        String bare = name.replace("_", "");
        var alike = known.stream()
                .filter(other -> other.replace("_", "").equalsIgnoreCase(bare))
                .toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }
}
