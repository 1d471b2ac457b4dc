package dev.gate.spring.internal.repositories;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Query;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.hibernate.query.NativeQuery;

/** The text of a named query, and the settings that its declaration gives it. */
record NamedQuery(String text, Map<String, Object> hints, LockModeType lock, int mostRows) {

    /** Throws an {@link IllegalArgumentException} for one that is no JPQL. */
    static NamedQuery read(String name, EntityManagerFactory factory) {
        try (EntityManager entities = factory.createEntityManager()) {
            org.hibernate.query.Query<?> query =
                    entities.createNamedQuery(name).unwrap(org.hibernate.query.Query.class);
            String text = query.getQueryString();
            if (query instanceof NativeQuery<?> || text == null || text.equals("<criteria>")) {
                throw new IllegalArgumentException("its named query " + name + " is not JPQL. Write it in JPQL.");
            }
            Map<String, Object> hints = new HashMap<>(query.getHints());
            hints.values().removeIf(Objects::isNull);
            return new NamedQuery(text, hints, lockOf(query), query.getMaxResults());
        }
    }

    private static LockModeType lockOf(Query query) {
        try {
            return Objects.requireNonNullElse(query.getLockMode(), LockModeType.NONE);
        } catch (IllegalStateException noSelect) {
            return LockModeType.NONE;
        }
    }

    Query configure(Query query) {
        hints.forEach(query::setHint);
        if (lock != LockModeType.NONE) {
            query.setLockMode(lock);
        }
        return mostRows == Integer.MAX_VALUE ? query : query.setMaxResults(mostRows);
    }
}
