package dev.gate.spring.internal.unsupported;

import jakarta.persistence.EntityManager;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the changes of some entities out of the flush before a query. Hibernate flushes all of a session or nothing, so
 * those entities get their stored state back while the query runs, and their changes afterwards.
 */
public final class UnsavedChanges {

    private final SessionImplementor session;
    private final PersistenceContext context;
    private final Deque<Runnable> undo = new ArrayDeque<>();

    private UnsavedChanges(SessionImplementor session) {
        this.session = session;
        this.context = session.getPersistenceContextInternal();
    }

    /** Runs a query that loads no entities. It sees everything that is pending but the changes of these objects. */
    public static <R> R withheld(EntityManager entities, Supplier<List<Object>> objects, Supplier<R> query) {
        SessionImplementor session = entities.unwrap(SessionImplementor.class);
        FlushMode mode = session.getHibernateFlushMode();
        if (!session.isTransactionInProgress() || mode == FlushMode.MANUAL) {
            return query.get();
        }
        UnsavedChanges changes = new UnsavedChanges(session);
        // An entity listener may make a check, and a flush within a flush would never end.
        boolean flushing = isFlushing(changes.context);
        try {
            session.setHibernateFlushMode(flushing ? FlushMode.MANUAL : FlushMode.AUTO);
            if (!flushing) {
                changes.withhold(objects.get());
            }
            return query.get();
        } finally {
            changes.undo.forEach(Runnable::run);
            session.setHibernateFlushMode(mode);
        }
    }

    static boolean isFlushing(PersistenceContext context) {
        return context.isFlushing() || context.getCascadeLevel() > 0;
    }

    private void withhold(List<Object> objects) {
        Set<Object> models = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Object model : objects) {
            if (Hibernate.isInitialized(model)) {
                models.add(Hibernate.unproxy(model));
            } else if (LazyState.isChangedUnloaded(model)) {
                throw changedUnread(model, "row");
            }
        }
        models.forEach(this::withholdAttributes);
        context.forEachCollectionEntry(
                (collection, entry) -> {
                    if (models.contains(collection.getOwner()) && isManaged(collection.getOwner())) {
                        withholdElements(collection);
                    }
                },
                true);
        if (models.stream().anyMatch(this::isNew)) {
            // A new model may hang in another entity, from which a flush would save it.
            for (Map.Entry<Object, EntityEntry> managed : context.reentrantSafeEntityEntries()) {
                if (!models.contains(managed.getKey()) && isManaged(managed.getKey())) {
                    withholdCascades(managed.getKey(), managed.getValue());
                }
            }
        }
    }

    /** With bytecode enhancement, a lazy reference or column can take a change, and has no stored value to put back. */
    private static IllegalStateException changedUnread(Object model, String what) {
        return new IllegalStateException("Cannot check this " + model.getClass().getSimpleName() + ": its " + what
                + " was changed before it was loaded, and the change would count in a subquery. "
                + "Check before you change it.");
    }

    private void withholdAttributes(Object model) {
        EntityEntry entry = context.getEntry(model);
        if (entry == null || entry.getStatus() != Status.MANAGED || entry.getLoadedState() == null) {
            return;
        }
        if (model instanceof SelfDirtinessTracker enhanced) {
            String[] dirty = enhanced.$$_hibernate_getDirtyAttributes().clone();
            undo.push(() -> Stream.of(dirty).forEach(enhanced::$$_hibernate_trackChange));
        }
        Type[] types = entry.getPersister().getPropertyTypes();
        @Nullable Object[] values = entry.getPersister().getValues(model);
        for (int i = 0; i < types.length; i++) {
            Object stored = entry.getLoadedState()[i];
            if (stored == LazyPropertyInitializer.UNFETCHED_PROPERTY
                    && values[i] != LazyPropertyInitializer.UNFETCHED_PROPERTY) {
                throw changedUnread(model, entry.getPersister().getPropertyNames()[i]);
            }
            boolean same = stored == values[i]
                    || values[i] == LazyPropertyInitializer.UNFETCHED_PROPERTY
                    || (!types[i].isAssociationType() && types[i].isEqual(stored, values[i], session.getFactory()));
            if (!same) {
                restore(model, entry, i, values[i]);
            }
        }
        if (model instanceof SelfDirtinessTracker enhanced) {
            enhanced.$$_hibernate_clearDirtyAttributes();
        }
    }

    private void restore(Object entity, EntityEntry entry, int attribute, @Nullable Object value) {
        EntityPersister persister = entry.getPersister();
        Object stored = entry.getLoadedState()[attribute];
        if (isDeleted(stored)) {
            throw new IllegalStateException("Cannot check this "
                    + entity.getClass().getSimpleName() + ", whose "
                    + persister.getPropertyNames()[attribute] + " was replaced and deleted: the deletion counts in a "
                    + "subquery, and the model's own change must not. Check before you change it, or flush first.");
        }
        persister.setValue(entity, attribute, stored);
        undo.push(() -> persister.setValue(entity, attribute, value));
    }

    private void withholdElements(PersistentCollection<?> collection) {
        if (!collection.wasInitialized()) {
            withholdNewElements(collection);
        } else if (collection.getStoredSnapshot() != null) {
            Object stored = collection.getStoredSnapshot();
            var role = session.getFactory().getMappingMetamodel().getCollectionDescriptor(roleOf(collection));
            // An element that was deleted stays out, or a cascade would bring it back.
            if (BoundSession.isDirty(collection, role) && !replace(collection, stored, this::isDeleted)) {
                collection.clearDirty();
            }
        }
    }

    private String roleOf(PersistentCollection<?> collection) {
        String role = collection.getRole();
        return role != null
                ? role
                : Objects.requireNonNull(context.getCollectionEntry(collection).getRole());
    }

    private void withholdCascades(Object entity, EntityEntry entry) {
        EntityPersister persister = entry.getPersister();
        @Nullable Object[] values = persister.getValues(entity);
        for (int i = 0; i < values.length; i++) {
            if (!persister.getPropertyCascadeStyles()[i].doCascade(CascadingActions.PERSIST_ON_FLUSH)) {
                continue;
            }
            if (values[i] instanceof PersistentCollection<?> collection) {
                withholdNewElements(collection);
            } else if (entry.getLoadedState() != null && elementsOf(values[i]).anyMatch(this::isNew)) {
                restore(entity, entry, i, values[i]);
            }
        }
    }

    private void withholdNewElements(PersistentCollection<?> collection) {
        if (collection.hasQueuedOperations()) {
            Hibernate.initialize(collection);
        }
        if (collection.wasInitialized() && elementsOf(collection).anyMatch(this::isNew)) {
            replace(collection, collection, this::isNew);
        }
    }

    /** Gives a collection or map this content for now, and returns whether anything was left out of it. */
    @SuppressWarnings("unchecked")
    private boolean replace(PersistentCollection<?> collection, Object content, Predicate<@Nullable Object> leftOut) {
        if (collection instanceof Map<?, ?>) {
            Map<Object, Object> map = (Map<Object, Object>) collection;
            Map<Object, Object> before = new LinkedHashMap<>(map);
            Map<Object, Object> now = new LinkedHashMap<>((Map<Object, Object>) content);
            boolean fewer = now.values().removeIf(leftOut);
            undo.push(() -> refill(map, before));
            refill(map, now);
            return fewer;
        }
        if (collection instanceof Collection<?>) {
            Collection<@Nullable Object> elements = (Collection<@Nullable Object>) collection;
            List<@Nullable Object> before = new ArrayList<>(elements);
            List<@Nullable Object> now = new ArrayList<>(elementsOf(content).toList());
            boolean fewer = now.removeIf(leftOut);
            undo.push(() -> refill(elements, before));
            refill(elements, now);
            return fewer;
        }
        throw new IllegalStateException("Cannot check a model with an unsaved change in " + roleOf(collection)
                + ", which would count in a subquery. Check before you change it.");
    }

    private static void refill(Map<Object, Object> map, Map<Object, Object> content) {
        map.clear();
        map.putAll(content);
    }

    private static void refill(Collection<@Nullable Object> elements, List<@Nullable Object> content) {
        elements.clear();
        elements.addAll(content);
    }

    private static Stream<?> elementsOf(@Nullable Object value) {
        return value instanceof Map<?, ?> map
                ? map.values().stream()
                : value instanceof Collection<?> elements ? elements.stream() : Stream.ofNullable(value);
    }

    private boolean isManaged(@Nullable Object entity) {
        EntityEntry entry = entity == null ? null : context.getEntry(entity);
        return entry != null && !entry.getStatus().isDeletedOrGone();
    }

    private boolean isDeleted(@Nullable Object value) {
        EntityEntry entry =
                value == null || !Hibernate.isInitialized(value) ? null : context.getEntry(Hibernate.unproxy(value));
        return entry != null && entry.getStatus().isDeletedOrGone();
    }

    /** An entity that the session does not know. */
    private boolean isNew(@Nullable Object value) {
        return value != null
                && !(value instanceof HibernateProxy)
                && Hibernate.isInitialized(value)
                && context.getEntry(value) == null
                && session.getFactory().getMappingMetamodel().findEntityDescriptor(value.getClass()) != null;
    }
}
