package dev.gate.spring.internal.unsupported;

import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.hibernate.CacheMode;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.Session;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.EntityType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * The rows that an entity refers to, as the database has them. A related object may hold values that are never written:
 * it may be detached or read-only, or a client's value may have been merged into a column that is not updatable. So they
 * are read by a session of their own, on the same connection.
 */
final class StoredRelations implements AutoCloseable {

    private final SessionImplementor session;
    private final Session fresh;

    StoredRelations(SessionImplementor session) {
        this.session = session;
        this.fresh = ((Session) session).sessionWithOptions().connection().openSession();
        fresh.setHibernateFlushMode(FlushMode.MANUAL);
        fresh.setCacheMode(CacheMode.IGNORE);
        fresh.setDefaultReadOnly(true);
    }

    @Nullable
    Object valueOf(AttributeMapping attribute, Class<?> type, Object id) {
        Object row = Hibernate.unproxy(fresh.getReference(type, id));
        Object value = attribute.getValue(row);
        // The fields of an entity with bytecode enhancement are null until they are asked for.
        return row instanceof PersistentAttributeInterceptable enhanced
                        && enhanced.$$_hibernate_getInterceptor() != null
                ? enhanced.$$_hibernate_getInterceptor().readObject(row, attribute.getAttributeName(), value)
                : value;
    }

    /** The value, with a reference to the stored row in place of each entity that has one. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    Object in(Type type, @Nullable Object value) {
        if (value == null) {
            return null;
        }
        if (type instanceof EntityType relation) {
            return stored(relation, value);
        }
        if (type instanceof ComponentType embedded) {
            @Nullable Object[] parts = embedded.getPropertyValues(value).clone();
            boolean replaced = false;
            for (int i = 0; i < parts.length; i++) {
                Object given = parts[i];
                parts[i] = in(embedded.getSubtypes()[i], given);
                replaced |= parts[i] != given;
            }
            return replaced
                    ? embedded.replacePropertyValues(embedded.deepCopy(value, session.getFactory()), parts, session)
                    : value;
        }
        if (type instanceof CollectionType plural
                && value instanceof Collection<?> elements
                && Hibernate.isInitialized(value)) {
            Collection<@Nullable Object> copy = value instanceof Set<?> ? new LinkedHashSet<>() : new ArrayList<>();
            boolean replaced = false;
            for (Object element : elements) {
                Object stored = in(plural.getElementType(session.getFactory()), element);
                replaced |= stored != element;
                copy.add(stored);
            }
            return replaced ? copy : value;
        }
        return value;
    }

    private Object stored(EntityType relation, Object related) {
        PersistenceContext context = session.getPersistenceContextInternal();
        EntityEntry entry = Hibernate.isInitialized(related) ? context.getEntry(Hibernate.unproxy(related)) : null;
        Object id = session.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(related);
        if (id == null || (entry != null && !entry.isExistsInDatabase())) {
            // It is inserted later in this flush, as it is, or else the flush fails.
            return related;
        }
        if (!relation.isReferenceToPrimaryKey() && entry == null && !context.containsProxy(related)) {
            throw new IllegalStateException("Cannot check a write that refers to a detached "
                    + Names.of(LazyState.classOf(related))
                    + " by another column than its id. Load that entity in the same transaction.");
        }
        return fresh.getReference(relation.getReturnedClass(), id);
    }

    @Override
    public void close() {
        fresh.close();
    }
}
