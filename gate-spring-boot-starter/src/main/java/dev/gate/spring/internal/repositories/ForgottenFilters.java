package dev.gate.spring.internal.repositories;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.policies.RestrictedTypes;
import dev.gate.spring.internal.startup.Findings;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.data.repository.core.support.AbstractRepositoryMetadata;
import org.springframework.util.ReflectionUtils;

/** Warns of a repository that would give out every row because one word was left out. */
record ForgottenFilters(RestrictedTypes restricted, Findings findings) {

    void warnOf(Class<?> contract) {
        if (!Mark.isRepository(contract)) {
            return;
        }
        Class<?> entity = AbstractRepositoryMetadata.getMetadata(contract).getDomainType();
        Mark mark = Mark.ofType(contract);
        if (mark == null) {
            warnOfMissingAnnotation(contract, entity);
        } else if (mark.ability() != null) {
            restricted
                    .interfacesLackedBy(entity)
                    .filter(type -> hasTheMethodsOf(type, entity))
                    .forEach(type -> warnOfMissingInterface(contract, entity, type));
        }
    }

    private void warnOfMissingAnnotation(Class<?> contract, Class<?> entity) {
        if (restricted.cover(entity) || restricted.hide(entity)) {
            findings.warning(
                    "unscoped-repository",
                    Names.of(contract),
                    Names.of(contract) + ": " + Names.of(entity)
                            + (restricted.cover(entity) ? " has a restriction" : " has a policy with hideUnless")
                            + ", but this repository's queries do not apply it.\n"
                            + "Mark the interface @Scoped, or @Unscoped if it is meant to reach every row.");
        }
    }

    private void warnOfMissingInterface(Class<?> contract, Class<?> entity, Class<?> type) {
        findings.warning(
                "unrestricted-entity",
                Names.of(entity) + "." + Names.of(type),
                Names.of(contract) + ": " + Names.of(entity) + " has the methods of " + Names.of(type)
                        + " but does not implement it, so that interface's restriction does not apply to its rows.\n"
                        + "Let " + Names.of(entity) + " implement " + Names.of(type) + ".");
    }

    /** An interface with no method says nothing about who should have it. */
    private static boolean hasTheMethodsOf(Class<?> type, Class<?> entity) {
        List<Method> required = Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .toList();
        return !required.isEmpty()
                && required.stream()
                        .allMatch(method ->
                                ReflectionUtils.findMethod(entity, method.getName(), method.getParameterTypes())
                                        != null);
    }
}
