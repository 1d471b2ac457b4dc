package dev.gate.spring.internal.queries;

import dev.gate.GateBuilder;
import jakarta.persistence.EntityManagerFactory;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Tells a scope which entity classes its rows may have. A subclass that gets a restriction or a policy through an
 * interface is named by no rule, so only the metamodel knows of it.
 */
public final class EntitySubtypes {

    private EntitySubtypes() {}

    /** Does nothing in an application without JPA. */
    public static GateBuilder addTo(GateBuilder builder, ListableBeanFactory beans) {
        if (!ClassUtils.isPresent("jakarta.persistence.EntityManagerFactory", EntitySubtypes.class.getClassLoader())) {
            return builder;
        }
        // Not before the first scope: an entity listener may need the gate while JPA starts.
        Supplier<List<Class<?>>> entities = SingletonSupplier.of(() -> Metamodels.entities(beans));
        Map<Class<?>, Collection<Class<?>>> subtypes = new ConcurrentHashMap<>();
        return builder.subtypes(type -> {
            List<Class<?>> all = entities.get();
            return subtypes.computeIfAbsent(
                    type, key -> all.stream().filter(key::isAssignableFrom).toList());
        });
    }

    /** This class is loaded only beside JPA. */
    private static final class Metamodels {

        static List<Class<?>> entities(ListableBeanFactory beans) {
            return BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, EntityManagerFactory.class).values().stream()
                    .flatMap(factory -> factory.getMetamodel().getEntities().stream())
                    .<Class<?>>map(entity -> entity.getJavaType())
                    .filter(Objects::nonNull)
                    .toList();
        }
    }
}
