package dev.gate.spring.internal.relationships;

import dev.gate.internal.batch.OpenChecks;
import dev.gate.spring.internal.unsupported.UnsavedChanges;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.List;
import java.util.function.Function;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;

/** Runs Gate's queries as a repository would run its own: in the thread's transaction or view, or else alone. */
record PersistenceUnit(EntityManagerFactory factory) {

    static final int ALL = Integer.MAX_VALUE;

    <R> R inSession(Function<EntityManager, R> work) {
        EntityManager bound = EntityManagerFactoryUtils.getTransactionalEntityManager(factory);
        if (bound != null) {
            return work.apply(bound);
        }
        try (EntityManager own = factory.createEntityManager()) {
            return work.apply(own);
        }
    }

    /** The rows, after everything that is pending has been flushed but the changes of the models under check. */
    List<Tuple> read(CriteriaQuery<Tuple> statement, int most) {
        return inSession(entities -> {
            TypedQuery<Tuple> query = entities.createQuery(statement);
            if (most != ALL) {
                query.setMaxResults(most);
            }
            EntityManagerFactoryUtils.applyTransactionTimeout(query, factory);
            return UnsavedChanges.withheld(entities, OpenChecks.ofThread()::models, query::getResultList);
        });
    }
}
