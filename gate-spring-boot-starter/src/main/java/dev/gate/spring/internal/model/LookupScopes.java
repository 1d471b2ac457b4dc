package dev.gate.spring.internal.model;

import java.lang.reflect.Method;
import java.util.Optional;

/** A bean that knows which repositories are scoped. */
@FunctionalInterface
public interface LookupScopes {

    /** The ability whose scope limits this method of the repository's interface. */
    Optional<String> abilityOf(Method method, Class<?> repository);
}
