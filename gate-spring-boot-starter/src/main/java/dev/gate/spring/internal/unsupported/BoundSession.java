package dev.gate.spring.internal.unsupported;

import dev.gate.internal.plan.Write;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.hibernate.FlushMode;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.internal.Cascade;
import org.hibernate.engine.internal.CascadePoint;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.event.spi.EventSource;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.resource.transaction.spi.TransactionStatus;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The session of the thread's transaction or view. One that is open for the view cannot be flushed between transactions,
 * and no public API tells what the next transaction would write for it.
 */
public final class BoundSession {

    private final SessionImplementor session;
    private final PersistenceContext context;

    private BoundSession(SessionImplementor session) {
        this.session = session;
        this.context = session.getPersistenceContextInternal();
    }

    public static @Nullable BoundSession of(EntityManagerFactory factory) {
        EntityManager entities = entityManagerOf(factory);
        return entities == null ? null : new BoundSession(entities.unwrap(SessionImplementor.class));
    }

    /** Unlike Spring's own lookup, it opens none. */
    public static @Nullable EntityManager entityManagerOf(EntityManagerFactory factory) {
        return TransactionSynchronizationManager.getResource(factory) instanceof EntityManagerHolder holder
                        && holder.getEntityManager().isOpen()
                ? holder.getEntityManager()
                : null;
    }

    /**
     * Whether Hibernate has called the calling code, as an entity's listener, so that no flush may begin. Only the stack
     * shows a listener of {@code persist}, such as the one for auditing.
     */
    public boolean isFlushing() {
        return UnsavedChanges.isFlushing(context)
                || StackWalker.getInstance()
                        .walk(frames -> frames.anyMatch(
                                frame -> frame.getClassName().startsWith("org.hibernate.event.internal.")));
    }

    public boolean canFlush() {
        return session.isTransactionInProgress() && session.getHibernateFlushMode() != FlushMode.MANUAL;
    }

    /** Whether nothing that it holds can be committed any more. */
    public boolean isDoomed() {
        return session.isTransactionInProgress()
                && session.getTransactionCoordinator()
                                .getTransactionDriverControl()
                                .getStatus()
                        == TransactionStatus.MARKED_ROLLBACK;
    }

    public void flush() {
        session.flush();
    }

    /** Drops all that is pending, as a rollback does. */
    public void clear() {
        session.clear();
    }

    /** Does the first step of a flush: new entities that hang in managed ones are persisted, and orphans removed. */
    public void cascade() {
        PersistContext seen = PersistContext.create();
        context.incrementCascadeLevel();
        try {
            for (Map.Entry<Object, EntityEntry> managed : context.reentrantSafeEntityEntries()) {
                if (isLive(managed.getValue())) {
                    Cascade.cascade(
                            CascadingActions.PERSIST_ON_FLUSH,
                            CascadePoint.BEFORE_FLUSH,
                            (EventSource) session,
                            managed.getValue().getPersister(),
                            managed.getKey(),
                            seen);
                }
            }
        } finally {
            context.decrementCascadeLevel();
        }
    }

    /** Whether a flush would write this one row, any row of these entities, or one of these collections. */
    public boolean hasPending(Class<?> type, Object id, Set<Class<?>> entities, Set<ModelPart> parts) {
        Predicate<Class<?>> isRead = each -> entities.stream().anyMatch(entity -> entity.isAssignableFrom(each));
        for (Map.Entry<Object, EntityEntry> managed : context.reentrantSafeEntityEntries()) {
            Object entity = managed.getKey();
            EntityEntry entry = managed.getValue();
            if ((isRead.test(entity.getClass()) || (type.isInstance(entity) && id.equals(entry.getId())))
                    && (entry.getStatus() == Status.DELETED || !entry.isExistsInDatabase() || isDirty(entity, entry))) {
                return true;
            }
        }
        Predicate<PluralAttributeMapping> isReadCollection = plural -> parts.contains(plural)
                || isRead.test(plural.getElementDescriptor().getJavaType().getJavaTypeClass());
        return !dirtyCollections(isReadCollection).isEmpty();
    }

    /** Tells the listener of the inserts and updates that a flush would make now. */
    public void tellPending(WriteEvents.Listener listener) {
        for (Map.Entry<Object, EntityEntry> managed : context.reentrantSafeEntityEntries()) {
            Object entity = managed.getKey();
            EntityEntry entry = managed.getValue();
            if (isLive(entry) && listener.covers(entity)) {
                @Nullable Object[] values = entry.getPersister().getValues(entity);
                if (!entry.isExistsInDatabase()) {
                    Object id = entry.getPersister().getIdentifier(entity, session);
                    listener.write(new RowWrite(Write.CREATE, session, entity, id, false, null, values));
                } else if (isDirty(entity, entry)) {
                    listener.write(new RowWrite(
                            Write.UPDATE, session, entity, entry.getId(), true, entry.getLoadedState(), values));
                }
            }
        }
        for (PersistentCollection<?> collection : dirtyCollections(plural -> true)) {
            if (collection.getOwner() != null) {
                WriteEvents.judgeCollection(session, collection, collection.getOwner(), true, false, listener);
            }
        }
    }

    private List<PersistentCollection<?>> dirtyCollections(Predicate<PluralAttributeMapping> wanted) {
        List<PersistentCollection<?>> dirty = new ArrayList<>();
        context.forEachCollectionEntry(
                (collection, entry) -> {
                    CollectionPersister role = entry.getLoadedPersister();
                    if (role != null && wanted.test(role.getAttributeMapping()) && isDirty(collection, role)) {
                        dirty.add(collection);
                    }
                },
                true);
        return dirty;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean isDirty(Object entity, EntityEntry entry) {
        @Nullable Object[] loaded = entry.getLoadedState();
        if (entry.getStatus() != Status.MANAGED || loaded == null) {
            return entry.getStatus() == Status.MANAGED && entry.requiresDirtyCheck(entity);
        }
        @Nullable Object[] values = entry.getPersister().getValues(entity);
        for (int i = 0; i < values.length; i++) {
            if (loaded[i] instanceof PersistentCollection<?> && values[i] != loaded[i]) {
                return true;
            }
        }
        return entry.getPersister().findDirty(values, loaded, entity, session) != null;
    }

    static boolean isDirty(PersistentCollection<?> collection, CollectionPersister role) {
        return collection.isDirty()
                || (collection.wasInitialized()
                        && collection.getStoredSnapshot() != null
                        && !collection.equalsSnapshot(role));
    }

    private static boolean isLive(EntityEntry entry) {
        return entry.getStatus() == Status.MANAGED || entry.getStatus() == Status.READ_ONLY;
    }
}
