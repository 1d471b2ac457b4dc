package dev.gate.spring.internal.guard.drivers;

import dev.gate.spring.internal.guard.RelaxedNames;
import org.jspecify.annotations.Nullable;

/** Looks up the driver that a {@code driver} key names. */
final class Drivers {

    private Drivers() {}

    /** Throws an {@link IllegalArgumentException} that names the key and lists the drivers. */
    static <D> D of(String prefix, @Nullable String name, RelaxedNames<D> drivers) {
        D driver = name == null ? null : drivers.find(name);
        if (driver == null) {
            throw new IllegalArgumentException(prefix + ".driver: "
                    + (name == null ? "the key is missing. " + drivers.known() : drivers.unknown(name)));
        }
        return driver;
    }
}
