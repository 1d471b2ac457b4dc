package dev.gate.spring.internal.policies;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The types that the application's gates restrict, and that its policies hide. {@code Gate.rules()} lists neither. */
public final class RestrictedTypes {

    private final Set<Class<?>> types = ConcurrentHashMap.newKeySet();
    private final Set<Class<?>> hidden = ConcurrentHashMap.newKeySet();

    public void add(Class<?> type) {
        types.add(type);
    }

    void addHidden(Class<?> type) {
        hidden.add(type);
    }

    /** The restricted interfaces that this type does not implement. */
    public Stream<Class<?>> interfacesLackedBy(Class<?> type) {
        return types.stream().filter(restricted -> restricted.isInterface() && !restricted.isAssignableFrom(type));
    }

    /** Those that extend this type. */
    public Stream<Class<?>> below(Class<?> type) {
        return types.stream().filter(restricted -> restricted != type && type.isAssignableFrom(restricted));
    }

    /** Whether a restriction may apply to an object that is declared as this type. */
    public boolean cover(Class<?> declared) {
        return anyIsRelated(types, declared);
    }

    /** Whether a policy's {@code hideUnless} may apply to an object that is declared as this type. */
    public boolean hide(Class<?> declared) {
        return anyIsRelated(hidden, declared);
    }

    private static boolean anyIsRelated(Set<Class<?>> types, Class<?> declared) {
        return types.stream().anyMatch(type -> type.isAssignableFrom(declared) || declared.isAssignableFrom(type));
    }
}
