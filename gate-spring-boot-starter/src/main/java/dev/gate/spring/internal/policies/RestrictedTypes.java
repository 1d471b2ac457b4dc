package dev.gate.spring.internal.policies;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The types that the application's gates restrict, which {@code Gate.rules()} does not list. */
public final class RestrictedTypes {

    private final Set<Class<?>> types = ConcurrentHashMap.newKeySet();

    public void add(Class<?> type) {
        types.add(type);
    }

    /** Those that extend this type. */
    public Stream<Class<?>> below(Class<?> type) {
        return types.stream().filter(restricted -> restricted != type && type.isAssignableFrom(restricted));
    }

    /** Whether a restriction may apply to an object that is declared as this type. */
    public boolean cover(Class<?> declared) {
        return types.stream().anyMatch(type -> type.isAssignableFrom(declared) || declared.isAssignableFrom(type));
    }
}
