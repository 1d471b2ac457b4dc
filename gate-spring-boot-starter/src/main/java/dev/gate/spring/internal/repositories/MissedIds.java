package dev.gate.spring.internal.repositories;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The ids for which a repository has found no row, kept in the session of the thread's transaction or view. Code that
 * then saves a new object under such an id means to create a row, and would overwrite a hidden one.
 */
record MissedIds(EntityManagerFactory factory, Class<?> entity) {

    private static final String PROPERTY = MissedIds.class.getName();

    void add(Object id) {
        EntityManager session = session();
        if (session != null) {
            Set<Object> ids = idsIn(session);
            ids.add(List.of(entity, id));
            session.setProperty(PROPERTY, ids);
        }
    }

    boolean contain(Object id) {
        EntityManager session = session();
        return session != null && idsIn(session).contains(List.of(entity, id));
    }

    @SuppressWarnings("unchecked")
    private static Set<Object> idsIn(EntityManager session) {
        return session.getProperties().get(PROPERTY) instanceof Set<?> ids ? (Set<Object>) ids : new HashSet<>();
    }

    private @Nullable EntityManager session() {
        return TransactionSynchronizationManager.getResource(factory) instanceof EntityManagerHolder holder
                        && holder.getEntityManager().isOpen()
                ? holder.getEntityManager()
                : null;
    }
}
