package dev.gate.spring.internal.guard;

import java.util.List;

/** One value of {@code gate.guards.<name>.driver}: its keys, what it needs, and how it makes a guard. */
public interface Driver {

    String name();

    /** Whether its guards read this key. Any other key stops start-up. */
    boolean uses(String key);

    /** Throws an {@link IllegalArgumentException} that names the key at fault. */
    NamedGuard create(GuardDefinition guard);

    /** The start-up checks that the guard's provider must pass. Each throws an {@link IllegalArgumentException}. */
    default List<Runnable> providerChecks(GuardDefinition guard) {
        return List.of();
    }
}
