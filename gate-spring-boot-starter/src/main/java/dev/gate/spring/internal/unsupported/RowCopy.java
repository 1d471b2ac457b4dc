package dev.gate.spring.internal.unsupported;

import dev.gate.internal.names.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.PersistenceContext;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.CollectionType;
import org.hibernate.type.ComponentType;
import org.hibernate.type.EntityType;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Makes an instance that shows what a row holds. The application's own instance may show something else: Hibernate
 * writes only the id of a related object, and nothing of a read-only attribute.
 */
record RowCopy(
        SessionImplementor session,
        EntityPersister persister,
        @Nullable Object id) {

    @Nullable
    Object asLoaded(@Nullable Object[] state, Set<String> attributes) {
        Object copy = persister.instantiate(id, session);
        for (AttributeMapping attribute : named(attributes)) {
            Object value = state[attribute.getStateArrayPosition()];
            if (value == LazyPropertyInitializer.UNFETCHED_PROPERTY) {
                return null;
            }
            attribute.setValue(copy, value);
        }
        return copy;
    }

    Object asWritten(
            boolean insert, @Nullable Object @Nullable [] before, @Nullable Object[] state, Set<String> attributes) {
        Object copy = persister.instantiate(trusted(persister.getIdentifierType(), id), session);
        for (AttributeMapping attribute : named(attributes)) {
            int position = attribute.getStateArrayPosition();
            Object value = state[position];
            if (value == LazyPropertyInitializer.UNFETCHED_PROPERTY) {
                throw refusal(attribute, "is not loaded. Read it before you change the entity.");
            }
            List<SelectableMapping> columns = MappedColumns.of(attribute);
            if (!columns.stream().allMatch(column -> isWritten(attribute, column, insert))) {
                value = readOnly(attribute, insert, before, state);
            }
            attribute.setValue(copy, trusted(persister.getPropertyTypes()[position], value));
        }
        return copy;
    }

    /** The id and its parts are not among them. */
    private List<AttributeMapping> named(Set<String> attributes) {
        List<AttributeMapping> found = new ArrayList<>();
        persister.forEachAttributeMapping(attribute -> {
            if (attributes.contains(attribute.getAttributeName())) {
                found.add(attribute);
            }
        });
        return found;
    }

    private boolean isWritten(AttributeMapping attribute, SelectableMapping column, boolean insert) {
        int position = attribute.getStateArrayPosition();
        return !column.isFormula()
                && (insert
                        ? persister.getPropertyInsertability()[position] && column.isInsertable()
                        : persister.getPropertyUpdateability()[position] && column.isUpdateable());
    }

    /** The value of an attribute whose columns another attribute writes, or that an update leaves alone. */
    private @Nullable Object readOnly(
            AttributeMapping attribute,
            boolean insert,
            @Nullable Object @Nullable [] before,
            @Nullable Object[] state) {
        int position = attribute.getStateArrayPosition();
        Map<String, @Nullable Object> row = new HashMap<>();
        if (!insert && before != null && !isGenerated(attribute)) {
            row.putAll(columnValues(attribute, before[position]));
        }
        row.putAll(columnValues(persister.getIdentifierMapping(), id));
        persister.forEachAttributeMapping(other -> {
            List<String> written = MappedColumns.of(other).stream()
                    .filter(column -> isWritten(other, column, insert))
                    .map(MappedColumns::nameOf)
                    .toList();
            if (written.stream().anyMatch(MappedColumns.namesOf(attribute)::contains)) {
                Map<String, @Nullable Object> values = columnValues(other, state[other.getStateArrayPosition()]);
                written.forEach(name -> row.put(name, values.get(name)));
            }
        });
        List<SelectableMapping> columns = MappedColumns.of(attribute);
        if (!row.keySet().containsAll(MappedColumns.namesOf(attribute))) {
            throw refusal(attribute, "gets its value from the database. Let the restriction read one that is written.");
        }
        Object value = state[position];
        if (row.entrySet().containsAll(columnValues(attribute, value).entrySet())) {
            return value;
        }
        Object written = row.get(MappedColumns.nameOf(columns.get(0)));
        if (attribute instanceof BasicValuedModelPart) {
            return columns.get(0).getJdbcMapping().convertToDomainValue(written);
        }
        if (columns.size() == 1
                && persister.getPropertyTypes()[position] instanceof EntityType relation
                && relation.isReferenceToPrimaryKey()) {
            return written == null ? null : session.getReference(relation.getReturnedClass(), written);
        }
        throw refusal(attribute, "is read-only, and differs from what is written to its columns. Set both alike.");
    }

    private boolean isGenerated(AttributeMapping attribute) {
        return (attribute.getGenerator() != null && attribute.getGenerator().generatesOnUpdate())
                || MappedColumns.of(attribute).stream().anyMatch(SelectableMapping::isFormula);
    }

    private Map<String, @Nullable Object> columnValues(ModelPart part, @Nullable Object value) {
        Map<String, @Nullable Object> values = new HashMap<>();
        MappedColumns.namesOf(part).forEach(name -> values.put(name, null));
        if (value != null) {
            part.breakDownJdbcValues(
                    value, (index, held, column) -> values.put(MappedColumns.nameOf(column), held), session);
        }
        return values;
    }

    /** The value, with a reference to the stored row in place of each entity that is not this session's. */
    @SuppressWarnings("ReferenceEquality")
    private @Nullable Object trusted(Type type, @Nullable Object value) {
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
                parts[i] = trusted(embedded.getSubtypes()[i], given);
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
                Object stored = trusted(plural.getElementType(session.getFactory()), element);
                replaced |= stored != element;
                copy.add(stored);
            }
            return replaced ? copy : value;
        }
        return value;
    }

    private Object stored(EntityType relation, Object related) {
        PersistenceContext context = session.getPersistenceContextInternal();
        if (context.getEntry(related) != null || context.containsProxy(related)) {
            return related;
        }
        Object key = session.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(related);
        if (key == null) {
            // It is saved with this one by a cascade, or else the flush fails.
            return related;
        }
        if (!relation.isReferenceToPrimaryKey()) {
            throw new IllegalStateException("Cannot check the write of a " + Names.of(persister.getMappedClass())
                    + ": it refers to a detached " + Names.of(LazyState.classOf(related))
                    + " by another column than its id. Load that entity in the same transaction.");
        }
        return Objects.requireNonNull(session.getReference(relation.getReturnedClass(), key));
    }

    private IllegalStateException refusal(AttributeMapping attribute, String reasonAndFix) {
        return new IllegalStateException("Cannot check the write of a " + Names.of(persister.getMappedClass())
                + ": a restriction reads " + attribute.getAttributeName() + ", which " + reasonAndFix);
    }
}
