package dev.gate.spring.internal.unsupported;

import dev.gate.internal.names.Names;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.EntityType;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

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
            set(copy, attribute, value);
        }
        return copy;
    }

    /** With no {@code relations}, related objects stay as they are, and only their ids may be read. */
    Object asWritten(
            boolean insert,
            @Nullable Object @Nullable [] before,
            @Nullable Object[] state,
            Set<String> attributes,
            @Nullable StoredRelations relations) {
        Object copy = persister.instantiate(
                relations == null ? id : relations.in(persister.getIdentifierType(), id), session);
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
            if (relations != null) {
                value = value instanceof PersistentCollection<?> lazy && !lazy.wasInitialized() && id != null
                        ? relations.valueOf(attribute, persister.getMappedClass(), id)
                        : relations.in(persister.getPropertyTypes()[position], value);
            }
            set(copy, attribute, value);
        }
        return copy;
    }

    /** The setter of a relation often keeps the other side in step, and would hang the copy into a managed entity. */
    private void set(Object copy, AttributeMapping attribute, @Nullable Object value) {
        Field field = persister.getPropertyTypes()[attribute.getStateArrayPosition()].isAssociationType()
                ? ReflectionUtils.findField(copy.getClass(), attribute.getAttributeName())
                : null;
        if (field != null && ClassUtils.isAssignableValue(field.getType(), value)) {
            ReflectionUtils.makeAccessible(field);
            ReflectionUtils.setField(field, copy, value);
        } else {
            attribute.setValue(copy, value);
        }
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

    private IllegalStateException refusal(AttributeMapping attribute, String reasonAndFix) {
        return new IllegalStateException("Cannot check the write of this " + Names.of(persister.getMappedClass())
                + ": a restriction reads " + attribute.getAttributeName() + ", which " + reasonAndFix);
    }
}
