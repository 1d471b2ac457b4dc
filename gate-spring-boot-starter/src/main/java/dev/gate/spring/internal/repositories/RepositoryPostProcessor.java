package dev.gate.spring.internal.repositories;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.WiringException;
import dev.gate.spring.internal.unsupported.RepositoryInternals;
import jakarta.persistence.EntityManager;
import java.util.Objects;
import org.springframework.beans.MutablePropertyValues;
import org.springframework.beans.PropertyValues;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.core.PriorityOrdered;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactoryBean;

/** Gives a scoped repository's factory bean an entity manager that narrows its queries. It leaves others as they are. */
public record RepositoryPostProcessor(ScopedRepositories repositories)
        implements InstantiationAwareBeanPostProcessor, PriorityOrdered {

    private static final String GENERATED_QUERIES = "repositoryFragmentsFunction";

    /** Query methods that were generated ahead of time would fetch an entity manager of their own. */
    @Override
    public PropertyValues postProcessProperties(PropertyValues values, Object bean, String name) {
        if (!(bean instanceof JpaRepositoryFactoryBean<?, ?, ?> factory)
                || !values.contains(GENERATED_QUERIES)
                || !isScoped(factory)) {
            return values;
        }
        MutablePropertyValues others = new MutablePropertyValues(values);
        others.removePropertyValue(GENERATED_QUERIES);
        return others;
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (bean instanceof JpaRepositoryFactoryBean<?, ?, ?> factory) {
            if (isScoped(factory)) {
                scope(factory);
            } else if (!repositories.names().isEmpty()
                    && Mark.allOf(factory.getObjectType()).findAny().isPresent()) {
                lift(factory);
            }
        }
        return bean;
    }

    private static boolean isScoped(JpaRepositoryFactoryBean<?, ?, ?> factory) {
        return Mark.allOf(factory.getObjectType()).anyMatch(Mark::isScoped);
    }

    private void scope(JpaRepositoryFactoryBean<?, ?, ?> bean) {
        EntityManager shared = Objects.requireNonNull(RepositoryInternals.entityManagerOf(bean), "entityManager");
        ScopedEntityManager entities = new ScopedEntityManager(shared);
        DeclaredQueries queries = new DeclaredQueries(shared.getEntityManagerFactory());
        bean.setEntityManager(entities.proxy());
        bean.addRepositoryFactoryCustomizer(factory -> {
            factory.addQueryCreationListener(queries);
            factory.addRepositoryProxyPostProcessor((proxy, information) -> {
                if (!entities.isUsed()) {
                    throw new WiringException(Names.of(bean.getObjectType()) + " is @Scoped, but "
                            + Names.of(bean.getClass()) + " does not use the EntityManager that it is given.\n"
                            + "Let createRepositoryFactory(..) pass its argument on.");
                }
                ScopedRepository repository = new ScopedRepository(
                        repositories,
                        information,
                        queries,
                        new MissedIds(shared.getEntityManagerFactory(), information.getDomainType()));
                entities.serve(
                        repository,
                        repositories.add(repository, shared.getEntityManagerFactory(), information.getDomainType()));
                proxy.addAdvice(0, repository);
            });
        });
    }

    private void lift(JpaRepositoryFactoryBean<?, ?, ?> bean) {
        bean.addRepositoryFactoryCustomizer(factory -> factory.addRepositoryProxyPostProcessor(
                (proxy, information) -> proxy.addAdvisor(0, new UnscopedAdvisor(repositories, bean.getObjectType()))));
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }
}
