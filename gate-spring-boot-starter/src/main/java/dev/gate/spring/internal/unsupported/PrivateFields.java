package dev.gate.spring.internal.unsupported;

import java.util.Objects;
import org.springframework.beans.DirectFieldAccessor;

/** Reads fields by name, for the classes of this package. */
final class PrivateFields {

    private PrivateFields() {}

    /** Throws if there is no such field, or if it is null. */
    static Object required(Object owner, String name) {
        return Objects.requireNonNull(new DirectFieldAccessor(owner).getPropertyValue(name));
    }
}
