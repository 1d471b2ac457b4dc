package dev.gate.spring.internal.relationships;

import dev.gate.internal.getter.Accessor;
import dev.gate.internal.names.Names;
import dev.gate.internal.reading.Peers;
import dev.gate.spring.internal.unsupported.LazyState;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Loads the entities behind lazy references, those of one class in one query. A detached reference gets a copy. */
final class LazyReferences {

    private static final int MOST_IN_A_QUERY = 10_000;

    private final PersistenceUnits units;
    private final Set<Object> tried = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, Object> loaded = new IdentityHashMap<>();

    LazyReferences(PersistenceUnits units) {
        this.units = units;
    }

    Object readable(Object owner, @Nullable Accessor property, Supplier<List<Object>> peers) {
        if (Hibernate.isInitialized(owner)) {
            return owner;
        }
        Class<?> type = LazyState.classOf(owner);
        List<PersistenceUnit> found = units.mapping(type);
        if (found.size() != 1
                || (property != null
                        && LazyState.readsId(
                                property.method(), type, found.get(0).factory()))) {
            return owner;
        }
        EntityManager session = LazyState.sessionOf(owner);
        if (!tried.contains(owner)) {
            List<Object> all = Stream.concat(Stream.of(owner), peers.get().stream())
                    .filter(peer -> !Hibernate.isInitialized(peer)
                            && LazyState.classOf(peer) == type
                            && LazyState.sessionOf(peer) == session
                            && tried.add(peer))
                    .toList();
            if (session == null) {
                found.get(0).inSession(own -> load(own, type, all));
            } else if (all.size() > 1) {
                load(session, type, all);
            }
        }
        // The reference loads itself if it can, so that it fails as it would in a single check.
        Object readable = session != null ? owner : loaded.get(owner);
        if (readable == null) {
            throw new EntityNotFoundException("A check needs the " + Names.of(type)
                    + " behind a lazy reference, and its row does not exist. Load the model with findById.");
        }
        return readable;
    }

    /** Each peer as {@link #readable} gives it, once that has loaded one of them. */
    List<Object> loadedOf(List<Object> peers) {
        return Peers.follow(peers, peer -> readable(peer, null, () -> peers));
    }

    // Unlike a query, this loads as the reference would: with its eager relations, and with no flush.
    @SuppressWarnings({"deprecation", "removal"}) // Hibernate 6 has no findMultiple.
    private List<?> load(EntityManager session, Class<?> type, List<Object> references) {
        var ids = session.getEntityManagerFactory().getPersistenceUnitUtil();
        List<?> entities = references.size() == 1
                ? Collections.singletonList(session.find(type, ids.getIdentifier(references.get(0))))
                : session.unwrap(Session.class)
                        .byMultipleIds(type)
                        // A session would take its own enhanced references for loaded entities.
                        .enableSessionCheck(LazyState.sessionOf(references.get(0)) == null)
                        .withBatchSize(Math.min(references.size(), MOST_IN_A_QUERY))
                        .multiLoad(references.stream().map(ids::getIdentifier).toList());
        for (int i = 0; i < entities.size(); i++) {
            if (entities.get(i) != null) {
                loaded.put(references.get(i), Hibernate.unproxy(entities.get(i)));
            }
        }
        return entities;
    }
}
