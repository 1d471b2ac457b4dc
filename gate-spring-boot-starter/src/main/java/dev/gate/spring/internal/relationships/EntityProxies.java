package dev.gate.spring.internal.relationships;

import dev.gate.GateBuilder;
import dev.gate.internal.batch.OpenChecks;
import dev.gate.internal.reading.LazyRelations;
import jakarta.persistence.EntityManagerFactory;
import java.util.function.Function;
import org.hibernate.Hibernate;
import org.hibernate.LazyInitializationException;
import org.hibernate.proxy.HibernateProxy;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Tells a gate of Hibernate's proxies. Only the loaded entity knows its class: a lazy reference is a proxy of the superclass. */
public final class EntityProxies {

    private EntityProxies() {}

    /** Does nothing in an application without Hibernate. */
    public static GateBuilder addTo(GateBuilder builder, ListableBeanFactory beans) {
        return isPresent("org.hibernate.proxy.HibernateProxy") ? Unwrapping.addTo(builder, beans) : builder;
    }

    private static boolean isPresent(String type) {
        return ClassUtils.isPresent(type, EntityProxies.class.getClassLoader());
    }

    /** This class is loaded only beside Hibernate. */
    private record Unwrapping(PersistenceUnits units) implements Function<HibernateProxy, Object>, LazyRelations {

        static GateBuilder addTo(GateBuilder builder, ListableBeanFactory beans) {
            String[] factories =
                    BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, EntityManagerFactory.class, true, false);
            return factories.length > 0 && isPresent("org.springframework.orm.jpa.EntityManagerFactoryUtils")
                    ? builder.unwrapProxies(HibernateProxy.class, new Unwrapping(new PersistenceUnits(beans)))
                    : builder.unwrapProxies(HibernateProxy.class, Unwrapping::target);
        }

        private static Object target(Object entity) {
            return entity instanceof HibernateProxy proxy
                    ? proxy.getHibernateLazyInitializer().getImplementation()
                    : entity;
        }

        @Override
        public Object apply(HibernateProxy proxy) {
            return target(
                    Hibernate.isInitialized(proxy)
                            ? proxy
                            : OpenChecks.ofThread().loaded(proxy, this));
        }

        @Override
        public boolean isFailureToLoad(RuntimeException thrown) {
            return thrown instanceof LazyInitializationException;
        }

        @Override
        public Loader newLoader() {
            LazyReferences references = new LazyReferences(units);
            LazyCollections collections = new LazyCollections(units);
            return (owner, property, peers) -> {
                Object loaded = references.readable(owner, property, peers);
                return property == null
                        ? loaded
                        : collections.readable(loaded, property, () -> references.loadedOf(peers.get()));
            };
        }
    }
}
