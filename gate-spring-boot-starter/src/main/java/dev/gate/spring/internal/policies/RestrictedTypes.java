package dev.gate.spring.internal.policies;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The types that the application's gates restrict, which {@code Gate.rules()} does not list. */
public final class RestrictedTypes {

    private final Set<Class<?>> types = ConcurrentHashMap.newKeySet();

    public void add(Class<?> type) {
        types.add(type);
    }

    /** Whether a restriction may apply to an object that is declared as this type. */
    public boolean cover(Class<?> declared) {
        return types.stream().anyMatch(type -> type.isAssignableFrom(declared) || declared.isAssignableFrom(type));
    }
}
