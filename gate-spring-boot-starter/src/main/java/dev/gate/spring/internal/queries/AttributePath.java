package dev.gate.spring.internal.queries;

import dev.gate.Property;
import dev.gate.internal.getter.Accessor;
import dev.gate.internal.kotlin.ValueClass;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.unsupported.HibernateMetadata;
import dev.gate.spring.internal.unsupported.UnloadedCollection;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.metamodel.mapping.MappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * The persistent attributes behind a property's getters.
 *
 * @param joined how many of the steps lead through other tables
 */
record AttributePath(Property<?, ?> property, MappingType start, List<Step> steps, int joined) {

    // By name, since Hibernate 7 no longer has the last.
    private static final Set<String> LINK_RESTRICTIONS =
            Set.of("SQLJoinTableRestriction", "FilterJoinTable", "FilterJoinTables", "WhereJoinTable");

    private static AttributePath of(Property<?, ?> property, MappingType start) {
        List<Step> steps = new ArrayList<>();
        List<String> names = property.names();
        List<Method> getters = property.getters();
        MappingType owner = start;
        for (int i = 0; i < names.size(); i++) {
            Step step = step(property, owner, names.get(i), getters.get(i));
            requireColumns(property, step.type());
            steps.add(step);
            owner = step.type();
        }
        int count = steps.size();
        while (count > 0 && !needsJoin(steps, count - 1)) {
            count--;
        }
        return new AttributePath(property, start, steps, count);
    }

    static AttributePath toValue(Property<?, ?> property, MappingType start) {
        AttributePath path = of(property, start);
        if (path.end().part() instanceof PluralAttributeMapping) {
            throw path.refusal(
                    "it is a collection, which a database neither compares nor loads as null. Use whereAny(..).");
        }
        path.requireGetterOfSameType();
        return path;
    }

    static AttributePath toElements(Property<?, ?> property, MappingType start) {
        AttributePath path = of(property, start);
        if (!(path.end().part() instanceof PluralAttributeMapping plural)
                || Map.class.isAssignableFrom(plural.getJavaType().getJavaTypeClass())
                || !(path.endType() instanceof ManagedMappingType || path.endPart() instanceof BasicValuedModelPart)) {
            throw path.refusal(
                    "its elements are no rows. Map it as a list or set with @OneToMany, @ManyToMany or @ElementCollection.");
        }
        // Hibernate makes the join an outer one, and may leave out the table that says what is deleted.
        if (plural.getSoftDeleteMapping() != null
                || (path.endType() instanceof EntityMappingType entity && entity.getSoftDeleteMapping() != null)) {
            throw path.refusal("it or its elements have @SoftDelete, and a subquery could count the deleted ones. "
                    + "Hide them with @SQLRestriction, or map the flag and name it in the condition.");
        }
        if (path.end().member() instanceof AnnotatedElement member) {
            for (Annotation annotation : member.getAnnotations()) {
                String name = annotation.annotationType().getSimpleName();
                // Hibernate leaves these out whenever the link table alone can answer.
                if (LINK_RESTRICTIONS.contains(name)) {
                    throw path.refusal("it has @" + name + ", and a subquery could count the links that it hides. "
                            + "Map the link table as an entity, and name its columns in the condition.");
                }
                if (UnloadedCollection.OWN_LOADERS.contains(name)) {
                    throw path.refusal(
                            "it has @" + name + ", so it may be loaded with other elements than a subquery finds. "
                                    + "Hide elements with @SQLRestriction, or name them in the condition.");
                }
            }
        }
        return path;
    }

    /** The attributes of an embedded object, which is loaded as null when all of them are. */
    static List<AttributeMapping> partsOf(Property<?, ?> property, EmbeddableMappingType embeddable) {
        requireColumns(property, embeddable);
        if (embeddable.isPolymorphic()) {
            throw new Refusal(
                    property,
                    "it has subclasses, so its parts' columns do not tell whether it is null. Ask about one of its parts.");
        }
        List<AttributeMapping> parts = new ArrayList<>();
        for (int i = 0; i < embeddable.getNumberOfAttributeMappings(); i++) {
            AttributeMapping part = embeddable.getAttributeMapping(i);
            if (!(part instanceof BasicValuedModelPart
                    || part instanceof EmbeddableValuedModelPart
                    || ForeignKeys.hasKey(part))) {
                throw new Refusal(
                        property,
                        "its part " + part.getAttributeName()
                                + " lies in another table, so its columns do not tell whether it is null. "
                                + "Ask about one of its parts.");
            }
            parts.add(part);
        }
        return parts;
    }

    private static void requireColumns(Property<?, ?> property, MappingType type) {
        if (type instanceof EmbeddableMappingType embeddable && embeddable.getAggregateMapping() != null) {
            throw new Refusal(
                    property,
                    "an embedded object on its way is stored in one column, whose parts a database compares in its own "
                            + "way. Give the part a column of its own.");
        }
    }

    Refusal refusal(String reasonAndFix) {
        return new Refusal(property, reasonAndFix);
    }

    /** The attributes to join in a subquery. With none, the value is in the row itself. */
    List<String> joins() {
        return steps.subList(0, joined).stream().map(Step::name).toList();
    }

    int relations() {
        return (int) steps.subList(0, joined).stream()
                .filter(step -> !(step.part() instanceof EmbeddableValuedModelPart))
                .count();
    }

    boolean endsInJoin() {
        return joined == steps.size();
    }

    /** The rest of the way, from the last of the {@link #joins}. */
    Expression<?> valueFrom(Path<?> lastJoin, CriteriaBuilder builder) {
        Path<?> path = lastJoin;
        for (Step step : steps.subList(joined, steps.size())) {
            path = path.get(step.name());
            if (ForeignKeys.isUnverifiedReference(step.part())) {
                return keyOf(step, path, builder);
            }
        }
        return path;
    }

    /** Whether {@link #valueFrom} gives a bare foreign key. */
    boolean endsInForeignKey() {
        return steps.subList(joined, steps.size()).stream()
                .anyMatch(step -> ForeignKeys.isUnverifiedReference(step.part()));
    }

    /** The columns of a foreign key that the value is a part of, if it has several. One null makes the relation null. */
    List<Path<?>> keyAroundValue(Path<?> lastJoin) {
        Path<?> path = lastJoin;
        for (int i = joined; i < steps.size() - 1; i++) {
            Step step = steps.get(i);
            path = path.get(step.name());
            if (ForeignKeys.hasSeveralKeyColumns(step.part())) {
                return ForeignKeys.keyParts(path, (EntityMappingType) step.type());
            }
        }
        return List.of();
    }

    /** The foreign key itself. Hibernate would reach this relation's id through a join. */
    private Expression<?> keyOf(Step relation, Path<?> path, CriteriaBuilder builder) {
        if (!(((EntityMappingType) relation.type()).getIdentifierMapping() instanceof BasicValuedModelPart)) {
            throw refusal(
                    relation.name() + " is a lazy reference, by several columns, to an entity with @SQLRestriction, "
                            + "so a check sees a row that a query does not. Make the relation eager.");
        }
        return ((HibernateCriteriaBuilder) builder).fk(path);
    }

    /** The last attribute, or for a collection its element. */
    ModelPart endPart() {
        return end().part() instanceof PluralAttributeMapping plural ? plural.getElementDescriptor() : end().part();
    }

    MappingType endType() {
        return end().type();
    }

    /** False only where the mapping rules a null out. */
    boolean nullable() {
        ModelPart first = steps.get(0).part();
        if (first instanceof EntityIdentifierMapping) {
            return false;
        }
        if (first instanceof EntityAssociationMapping relation) {
            first = relation.getForeignKeyDescriptor().getKeyPart();
        }
        // A secondary table may have no row at all.
        return !(first instanceof BasicValuedModelPart column
                && !column.isNullable()
                && start instanceof EntityMappingType entity
                && entity.getMappedTableDetails().getTableName().equals(column.getContainingTableExpression()));
    }

    Column column(HibernateMetadata metadata) {
        if (end().part() instanceof BasicValuedModelPart basic) {
            return new Column(property, basic.getJdbcMapping(), metadata);
        }
        throw refusal(
                endType() instanceof EntityMappingType
                        ? "a check compares entities with equals, and a database by key. "
                                + "Compare the id, as in where(Post::getAuthor).then(User::getId)."
                        : "it has several columns, and a check compares it with equals. Compare its parts with then(..).");
    }

    private Step end() {
        return steps.get(steps.size() - 1);
    }

    private static boolean needsJoin(List<Step> steps, int index) {
        ModelPart part = steps.get(index).part();
        if (part instanceof EntityAssociationMapping relation) {
            boolean keyTells = index == steps.size() - 1
                    || (relation.isReferenceToPrimaryKey()
                            && steps.get(index + 1).part() instanceof EntityIdentifierMapping);
            return !((ForeignKeys.hasKey(relation) || ForeignKeys.isUnverifiedReference(relation)) && keyTells);
        }
        return part instanceof PluralAttributeMapping;
    }

    private static Step step(Property<?, ?> property, MappingType owner, String name, Method getter) {
        Class<?> type = owner.getMappedJavaType().getJavaTypeClass();
        if (owner instanceof ManagedMappingType managed
                && getter.getDeclaringClass().isAssignableFrom(type)) {
            // A field may be called isPublished, like its getter.
            for (String candidate : List.of(name, getter.getName())) {
                ModelPart part = attribute(managed, candidate);
                if (part instanceof BasicValuedModelPart
                        || part instanceof EmbeddableValuedModelPart
                        || part instanceof EntityAssociationMapping
                        || part instanceof PluralAttributeMapping) {
                    return new Step(candidate, part);
                }
            }
            // Kotlin's isPublished is the attribute published where the mapping stands on getters.
            ModelPart part = attribute(managed, Accessor.propertyOf(getter));
            if (part instanceof BasicValuedModelPart && getter.equals(HibernateMetadata.memberOf(part))) {
                return new Step(Accessor.propertyOf(getter), part);
            }
        }
        throw new Refusal(
                property,
                type.getSimpleName() + " has no column, relation or embedded object named " + name
                        + ", so only Java can work out " + Names.of(getter)
                        + "(). Write the condition with the attributes that it reads.");
    }

    private static @Nullable ModelPart attribute(ManagedMappingType owner, String name) {
        if (owner instanceof EntityMappingType entity) {
            EntityIdentifierMapping id = entity.getIdentifierMapping();
            if (id instanceof NonAggregatedIdentifierMapping idClass) {
                ModelPart part = attribute(idClass.getPartMappingType(), name);
                if (part != null) {
                    return part;
                }
            } else if (name.equals(id.getAttributeName())) {
                return id;
            }
        }
        return owner.findAttributeMapping(name);
    }

    /** A getter of another type than its attribute cannot be returning it as it is. */
    private void requireGetterOfSameType() {
        Class<?> stored = ClassUtils.resolvePrimitiveIfNecessary(
                end().part().getJavaType().getJavaTypeClass());
        Class<?> given = stored == property.type() ? stored : ValueClass.contentType(property.type());
        if (!given.isAssignableFrom(stored) && !stored.isAssignableFrom(given)) {
            throw refusal("the getter returns " + property.type().getSimpleName() + ", but the attribute holds "
                    + stored.getSimpleName() + ". Use a getter that returns the attribute as it is.");
        }
        if (property.getters().get(steps.size() - 1).getReturnType().isPrimitive()
                && end().member() instanceof Field field
                && !field.getType().isPrimitive()
                && !(end().part() instanceof EntityIdentifierMapping)
                && end().part() instanceof BasicValuedModelPart column
                && column.isNullable()) {
            throw refusal("the getter returns a primitive, so it hides the column's nulls. Let it return "
                    + stored.getSimpleName() + ", or map the column with nullable = false.");
        }
    }

    record Step(String name, ModelPart part) {

        MappingType type() {
            return part instanceof PluralAttributeMapping plural
                    ? plural.getElementDescriptor().getPartMappingType()
                    : part.getPartMappingType();
        }

        @Nullable
        Member member() {
            return HibernateMetadata.memberOf(part);
        }
    }
}
