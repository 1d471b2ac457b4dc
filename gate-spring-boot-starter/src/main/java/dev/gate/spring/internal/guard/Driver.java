package dev.gate.spring.internal.guard;

import java.util.List;

/** One value of {@code gate.guards.<name>.driver}: its keys, what it needs, and how it makes a guard. */
public abstract class Driver {

    private final String name;
    private final List<String> keys;

    protected Driver(String name, String... keys) {
        this.name = name;
        this.keys = List.of(keys);
    }

    public final String name() {
        return name;
    }

    /** The keys that its guards read. */
    public final List<String> keys() {
        return keys;
    }

    /** Whether a key that is not among {@link #keys} stops start-up. */
    public boolean refusesOtherKeys() {
        return true;
    }

    /** Throws an {@link IllegalArgumentException} that names the key at fault. */
    public abstract NamedGuard create(GuardDefinition guard);

    /** The start-up checks that the guard's provider must pass. Each throws an {@link IllegalArgumentException}. */
    public List<Runnable> providerChecks(GuardDefinition guard) {
        return List.of();
    }
}
