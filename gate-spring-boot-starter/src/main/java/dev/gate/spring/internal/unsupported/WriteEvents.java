package dev.gate.spring.internal.unsupported;

import dev.gate.internal.plan.Write;
import jakarta.persistence.EntityManagerFactory;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.CollectionEntry;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.AbstractCollectionEvent;
import org.hibernate.event.spi.DeleteContext;
import org.hibernate.event.spi.DeleteEvent;
import org.hibernate.event.spi.DeleteEventListener;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.FlushEntityEvent;
import org.hibernate.event.spi.FlushEntityEventListener;
import org.hibernate.event.spi.PreCollectionRecreateEvent;
import org.hibernate.event.spi.PreCollectionRecreateEventListener;
import org.hibernate.event.spi.PreCollectionRemoveEvent;
import org.hibernate.event.spi.PreCollectionRemoveEventListener;
import org.hibernate.event.spi.PreCollectionUpdateEvent;
import org.hibernate.event.spi.PreCollectionUpdateEventListener;
import org.hibernate.event.spi.PreInsertEvent;
import org.hibernate.event.spi.PreInsertEventListener;
import org.hibernate.event.spi.PreUpdateEvent;
import org.hibernate.event.spi.PreUpdateEventListener;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Hears of each write of a persistence unit before its statement runs. JPA's callbacks would miss collections, and do not
 * tell what a row held before.
 */
public final class WriteEvents
        implements FlushEntityEventListener,
                PreInsertEventListener,
                PreUpdateEventListener,
                DeleteEventListener,
                PreCollectionRecreateEventListener,
                PreCollectionUpdateEventListener,
                PreCollectionRemoveEventListener {

    // Hibernate 6 and 7 give it different return types.
    private static final Method SESSION =
            Objects.requireNonNull(ReflectionUtils.findMethod(PreUpdateEvent.class, "getSession"));

    private final Listener listener;

    private WriteEvents(Listener listener) {
        this.listener = listener;
    }

    public static void listen(EntityManagerFactory factory, Listener listener) {
        EventListenerRegistry registry =
                factory.unwrap(SessionFactoryImplementor.class).getEventEngine().getListenerRegistry();
        WriteEvents events = new WriteEvents(listener);
        // Last, so that the state is what other listeners have made of it.
        registry.appendListeners(EventType.PRE_INSERT, events);
        registry.appendListeners(EventType.PRE_UPDATE, events);
        registry.appendListeners(EventType.PRE_COLLECTION_RECREATE, events);
        registry.appendListeners(EventType.PRE_COLLECTION_UPDATE, events);
        registry.appendListeners(EventType.PRE_COLLECTION_REMOVE, events);
        // A delete is judged when it is asked for. By its statement, its children and links are gone.
        registry.prependListeners(EventType.DELETE, events);
        registry.prependListeners(EventType.FLUSH_ENTITY, events);
    }

    /**
     * A changed reference with bytecode enhancement is judged while it is known to be unloaded. An entity's listener may
     * load it before its statement runs, but the state that Hibernate has taken of it stays as empty as it was.
     */
    @Override
    public void onFlushEntity(FlushEntityEvent event) {
        Object entity = event.getEntity();
        EntityEntry entry = event.getEntityEntry();
        if (LazyState.isChangedUnloaded(entity) && !isDeleted(entry) && listener.covers(entity)) {
            @Nullable Object[] values = entry.getPersister().getValues(entity);
            listener.write(new RowWrite(Write.UPDATE, event.getSession(), entity, entry.getId(), true, null, values));
        }
    }

    @Override
    public boolean onPreInsert(PreInsertEvent event) {
        if (listener.covers(event.getEntity())
                && ReflectionUtils.invokeMethod(SESSION, event) instanceof SessionImplementor session) {
            listener.write(new RowWrite(
                    Write.CREATE, session, event.getEntity(), event.getId(), false, null, event.getState()));
        }
        return false;
    }

    @Override
    public boolean onPreUpdate(PreUpdateEvent event) {
        Object entity = event.getEntity();
        if (listener.covers(entity)
                && ReflectionUtils.invokeMethod(SESSION, event) instanceof SessionImplementor session
                && !isDeleted(session.getPersistenceContextInternal().getEntry(entity))) {
            listener.write(new RowWrite(
                    Write.UPDATE, session, entity, event.getId(), true, event.getOldState(), event.getState()));
        }
        return false;
    }

    @Override
    public void onDelete(DeleteEvent event) {
        judgeStored(Write.DELETE, event.getSession(), event.getObject(), listener);
    }

    @Override
    public void onDelete(DeleteEvent event, DeleteContext cascade) {
        onDelete(event);
    }

    /** The collection is new, so its owner is new too, or has just been judged for the removal of the old one. */
    @Override
    public void onPreRecreateCollection(PreCollectionRecreateEvent event) {
        onChange(event, false);
    }

    @Override
    public void onPreUpdateCollection(PreCollectionUpdateEvent event) {
        onChange(event, true);
    }

    @Override
    public void onPreRemoveCollection(PreCollectionRemoveEvent event) {
        onChange(event, true);
    }

    private void onChange(AbstractCollectionEvent event, boolean stored) {
        Object owner = event.getAffectedOwnerOrNull();
        if (owner != null && event.getCollection() == null) {
            // Session.update and replicate drop the stored collection of a detached entity without loading it.
            judgeStored(Write.UPDATE, event.getSession(), owner, listener);
        } else if (owner != null) {
            boolean whole = !(event instanceof PreCollectionUpdateEvent);
            judgeCollection(event.getSession(), event.getCollection(), owner, stored, whole, listener);
        }
    }

    /** A change of a collection is a change of the entity that owns its table or its column. */
    static void judgeCollection(
            SessionImplementor session,
            PersistentCollection<?> collection,
            Object owner,
            boolean stored,
            boolean whole,
            Listener listener) {
        CollectionEntry roles = session.getPersistenceContextInternal().getCollectionEntry(collection);
        CollectionPersister role = roles == null
                ? null
                : roles.getCurrentPersister() != null ? roles.getCurrentPersister() : roles.getLoadedPersister();
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(owner);
        if (entry == null || isDeleted(entry) || (role != null && role.isInverse())) {
            return;
        }
        if (listener.covers(owner) && (stored || !collection.empty())) {
            listener.write(new RowWrite(
                    Write.UPDATE,
                    session,
                    owner,
                    entry.getId(),
                    stored,
                    entry.getLoadedState(),
                    entry.getPersister().getValues(owner)));
        }
        if (role != null && role.isOneToMany()) {
            List<String> key = MappedColumns.namesOf(role.getAttributeMapping());
            for (Object element : changedIn(collection, whole)) {
                RowWrite write = listener.covers(element) ? RowWrite.ofStored(Write.UPDATE, session, element) : null;
                if (write != null) {
                    listener.relink(write, key);
                }
            }
        }
    }

    private static Set<Object> changedIn(PersistentCollection<?> collection, boolean whole) {
        Set<Object> now = elementsOf(collection);
        Set<Object> before = elementsOf(collection.getStoredSnapshot());
        Set<Object> changed = elementsOf(now);
        changed.addAll(before);
        changed.removeIf(element -> element == null || (!whole && now.contains(element) && before.contains(element)));
        return changed;
    }

    private static Set<Object> elementsOf(@Nullable Object content) {
        Set<Object> elements = Collections.newSetFromMap(new IdentityHashMap<>());
        if (content instanceof Map<?, ?> map) {
            elements.addAll(map.values());
        } else if (content instanceof Collection<?> collection) {
            elements.addAll(collection);
        }
        return elements;
    }

    private static void judgeStored(Write kind, SessionImplementor session, Object entity, Listener listener) {
        RowWrite write = listener.covers(entity) ? RowWrite.ofStored(kind, session, entity) : null;
        if (write != null) {
            listener.write(write);
        }
    }

    // Hibernate clears a deleted row's foreign keys and link tables first.
    private static boolean isDeleted(@Nullable EntityEntry entry) {
        return entry != null && entry.getStatus().isDeletedOrGone();
    }

    /** Throws to refuse a write. */
    public interface Listener {

        /** Whether it wants to hear of this entity, which may be a lazy reference. */
        boolean covers(Object entity);

        void write(RowWrite write);

        /** A row whose columns are set by the collection of another entity, and not from its own attributes. */
        void relink(RowWrite write, List<String> columns);
    }
}
