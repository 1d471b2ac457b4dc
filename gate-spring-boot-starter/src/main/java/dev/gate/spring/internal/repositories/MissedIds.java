package dev.gate.spring.internal.repositories;

import dev.gate.spring.internal.unsupported.BoundSession;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The ids for which a repository has found no row, kept in the session of the thread's transaction or view. Code that
 * then saves a new object under such an id means to create a row, and would overwrite a hidden one.
 */
record MissedIds(EntityManagerFactory factory, Class<?> entity) {

    private static final String PROPERTY = MissedIds.class.getName();

    void add(Object id) {
        EntityManager session = BoundSession.entityManagerOf(factory);
        if (session != null) {
            Set<Object> ids = idsIn(session);
            ids.add(List.of(entity, id));
            session.setProperty(PROPERTY, ids);
        }
    }

    boolean contain(Object id) {
        EntityManager session = BoundSession.entityManagerOf(factory);
        return session != null && idsIn(session).contains(List.of(entity, id));
    }

    @SuppressWarnings("unchecked")
    private static Set<Object> idsIn(EntityManager session) {
        return session.getProperties().get(PROPERTY) instanceof Set<?> ids ? (Set<Object>) ids : new HashSet<>();
    }
}
