package dev.gate.spring.internal.unsupported;

import dev.gate.internal.plan.Write;
import jakarta.persistence.EntityManager;
import java.util.Collections;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.MappingMetamodel;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** One row that a session is about to insert, update or delete. */
public final class RowWrite {

    private final Write kind;
    private final SessionImplementor session;
    private final EntityPersister persister;
    private final Object entity;
    private final @Nullable Object id;
    private final boolean stored;
    private final @Nullable Object @Nullable [] before;
    private final @Nullable Object @Nullable [] after;

    /**
     * @param stored whether the row counts as it was
     * @param before null if the session has no snapshot of that
     * @param after null if the row does not count as it will be
     */
    RowWrite(
            Write kind,
            SessionImplementor session,
            Object entity,
            @Nullable Object id,
            boolean stored,
            @Nullable Object @Nullable [] before,
            @Nullable Object @Nullable [] after) {
        this.kind = kind;
        this.session = session;
        this.persister = session.getFactory().getMappingMetamodel().getEntityDescriptor(LazyState.classOf(entity));
        this.entity = entity;
        this.id = id;
        this.stored = stored;
        this.before = known(before, entity);
        this.after = known(after, entity);
    }

    /** A reference with bytecode enhancement can take a change without loading its row. Its other fields stay null. */
    private static @Nullable Object @Nullable [] known(@Nullable Object @Nullable [] state, Object entity) {
        return state == null || Hibernate.isInitialized(entity)
                ? state
                : Collections.nCopies(state.length, LazyPropertyInitializer.UNFETCHED_PROPERTY)
                        .toArray();
    }

    /** The entity's row as it was; null if it has none yet. */
    public static @Nullable RowWrite ofStored(Write kind, EntityManager entities, Object reference) {
        SessionImplementor session = entities.unwrap(SessionImplementor.class);
        Object entity = Hibernate.isInitialized(reference) ? Hibernate.unproxy(reference) : reference;
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        if (entry != null) {
            return entry.isExistsInDatabase() && !entry.getStatus().isDeletedOrGone()
                    ? new RowWrite(kind, session, entity, entry.getId(), true, entry.getLoadedState(), null)
                    : null;
        }
        Object id = entities.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(entity);
        return id == null ? null : new RowWrite(kind, session, entity, id, true, null, null);
    }

    public Write kind() {
        return kind;
    }

    public Object entity() {
        return entity;
    }

    public Class<?> type() {
        return persister.getMappedClass();
    }

    public @Nullable Object id() {
        return id;
    }

    public EntityManager entities() {
        return session;
    }

    public MappingMetamodel mappings() {
        return session.getFactory().getMappingMetamodel();
    }

    /** Whether the row counts as it was. */
    public boolean isStored() {
        return stored;
    }

    /** A new instance with these attributes as they were loaded; null if the session does not know that. */
    public @Nullable Object asItWas(Set<String> attributes) {
        return before == null ? null : new RowCopy(session, persister, id).asLoaded(before, attributes);
    }

    /**
     * Shows a new instance with these attributes as the row will have them, if it counts so.
     *
     * @param local whether nothing but their ids will be read of related entities
     */
    public void asItWillBe(Set<String> attributes, boolean local, Consumer<Object> check) {
        if (after != null) {
            try (StoredRelations relations = local ? null : new StoredRelations(session)) {
                check.accept(new RowCopy(session, persister, id)
                        .asWritten(kind == Write.CREATE, before, after, attributes, relations));
            }
        }
    }

    /** Lets the next query see the statements that wait in a JDBC batch. */
    public void sendBatch() {
        session.getJdbcCoordinator().executeBatch();
    }

    /** Runs a check whose queries flush nothing. If it throws, the transaction can only roll back. */
    public void judge(Runnable check) {
        FlushMode mode = session.getHibernateFlushMode();
        session.setHibernateFlushMode(FlushMode.MANUAL);
        try {
            check.run();
        } catch (RuntimeException denied) {
            if (session.isTransactionInProgress()) {
                session.markForRollbackOnly();
            }
            throw denied;
        } finally {
            session.setHibernateFlushMode(mode);
        }
    }
}
