package dev.gate.spring.internal.relationships;

import dev.gate.internal.names.Names;
import jakarta.persistence.EntityManagerFactory;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** Finds the persistence unit of a class. Not before it is asked, since an entity listener may need the gate while JPA starts. */
final class PersistenceUnits {

    private final ListableBeanFactory beans;
    private final Supplier<Collection<EntityManagerFactory>> factories;
    private final Map<Class<?>, List<PersistenceUnit>> byClass = new ConcurrentHashMap<>();

    PersistenceUnits(ListableBeanFactory beans) {
        this.beans = beans;
        this.factories = SingletonSupplier.of(
                () -> BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, EntityManagerFactory.class)
                        .values());
    }

    /** Those that have the class as an entity or an embeddable. */
    List<PersistenceUnit> mapping(Class<?> type) {
        Collection<EntityManagerFactory> all = factories.get();
        return byClass.computeIfAbsent(
                type,
                key -> all.stream()
                        .filter(factory -> factory.getMetamodel().getManagedTypes().stream()
                                .anyMatch(known -> known.getJavaType() == key))
                        .map(PersistenceUnit::new)
                        .toList());
    }

    /** The one that has the entity, or of several the primary one. */
    PersistenceUnit of(Class<?> entity) {
        List<PersistenceUnit> found = mapping(entity);
        if (factories.get().isEmpty()) {
            throw new IllegalStateException("Subqueries cannot read " + Names.of(entity)
                    + ": there is no EntityManagerFactory. In a test slice without JPA, mock the Subqueries bean.");
        }
        if (found.isEmpty()) {
            throw new IllegalArgumentException("Subqueries cannot read " + Names.of(entity)
                    + ": it is no entity of this application. Name a class with @Entity.");
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        EntityManagerFactory primary =
                beans.getBeanProvider(EntityManagerFactory.class).getIfUnique();
        return found.stream()
                .filter(unit -> unit.factory() == primary)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("Subqueries cannot read " + Names.of(entity)
                        + ": several persistence units have it. Make one of their factories @Primary."));
    }
}
