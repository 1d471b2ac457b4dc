package dev.gate.spring.internal.relationships;

import dev.gate.internal.getter.Accessor;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.unsupported.LazyState;
import dev.gate.spring.internal.unsupported.UnloadedCollection;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.FetchParent;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Root;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Loads one lazy collection of many owners in one query. A detached owner gets a copy, whose getter is then called, since
 * a getter may wrap the collection.
 */
final class LazyCollections {

    private final PersistenceUnits units;
    private final Set<Object> tried = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>();

    LazyCollections(PersistenceUnits units) {
        this.units = units;
    }

    Object readable(Object owner, Accessor property, Supplier<List<Object>> peers) {
        UnloadedCollection collection = unloaded(owner, property);
        if (collection == null) {
            return owner;
        }
        EntityManager session = collection.session();
        if (!tried.contains(collection.value())) {
            List<UnloadedCollection> all = Stream.concat(Stream.of(owner), peers.get().stream())
                    .map(peer -> unloaded(peer, property))
                    .filter(Objects::nonNull)
                    .filter(peer -> peer.isBeside(collection) && tried.add(peer.value()))
                    .toList();
            if (session == null) {
                units.of(collection.entityType()).inSession(own -> loadCopies(own, all));
            } else if (all.size() > 1) {
                fetch(session, all);
            }
        }
        Object readable = session != null ? owner : copies.get(collection.value());
        if (readable == null) {
            throw new EntityNotFoundException("Cannot load " + property.name() + " of a "
                    + Names.of(collection.entityType()) + " that does not exist.");
        }
        return readable;
    }

    private @Nullable UnloadedCollection unloaded(Object owner, Accessor property) {
        if (!Iterable.class.isAssignableFrom(property.type())) {
            return null;
        }
        Object target = Hibernate.unproxy(owner);
        List<PersistenceUnit> found = units.mapping(LazyState.classOf(target));
        return found.size() == 1
                ? UnloadedCollection.of(target, property.name(), found.get(0).factory())
                : null;
    }

    private List<UnloadedCollection> loadCopies(EntityManager session, List<UnloadedCollection> all) {
        fetch(session, all);
        var ids = session.getEntityManagerFactory().getPersistenceUnitUtil();
        for (UnloadedCollection collection : all) {
            Object entity = session.find(collection.entityType(), ids.getIdentifier(collection.entity()));
            if (entity != null) {
                copies.put(collection.value(), collection.loadIn(Hibernate.unproxy(entity)));
            }
        }
        return all;
    }

    /** Whatever this leaves unloaded is then loaded one by one. */
    private static void fetch(EntityManager session, List<UnloadedCollection> all) {
        UnloadedCollection first = all.get(0);
        if (first.hasOwnLoader()) {
            return;
        }
        List<Object> owners = all.stream().map(UnloadedCollection::entity).toList();
        for (List<Object> some : EntityKeys.inStatements(owners, first.entityType())) {
            CriteriaQuery<Object> query = session.getCriteriaBuilder().createQuery();
            Root<?> root = query.from(first.entityType());
            FetchParent<?, ?> parent = root;
            for (String name : first.path()) {
                parent = parent.fetch(name, JoinType.LEFT);
            }
            session.createQuery(query.select(root).where(root.in(some)))
                    .setFlushMode(FlushModeType.COMMIT)
                    .getResultList();
        }
    }
}
