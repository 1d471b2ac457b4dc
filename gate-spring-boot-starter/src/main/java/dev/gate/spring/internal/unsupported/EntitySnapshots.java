package dev.gate.spring.internal.unsupported;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Changes the snapshots by which Hibernate finds out whether a managed entity is dirty. The public ways to do so take a
 * whole new snapshot: {@code refresh} and {@code setReadOnly} would lose the application's unsaved changes.
 */
public final class EntitySnapshots {

    private EntitySnapshots() {}

    /** Makes the value count as loaded for each managed entity that matches, and returns those entities. */
    public static List<Object> update(
            EntityManager entities, Predicate<Object> matches, String property, @Nullable Object value) {
        List<Object> found = new ArrayList<>();
        for (Map.Entry<Object, EntityEntry> managed : entities.unwrap(SessionImplementor.class)
                .getPersistenceContextInternal()
                .reentrantSafeEntityEntries()) {
            if (matches.test(managed.getKey())) {
                found.add(managed.getKey());
                @Nullable Object[] snapshot = managed.getValue().getLoadedState();
                if (snapshot != null) {
                    String[] names = managed.getValue().getPersister().getPropertyNames();
                    snapshot[Arrays.asList(names).indexOf(property)] = value;
                }
            }
        }
        return found;
    }
}
