package dev.gate.spring.internal.queries;

import jakarta.persistence.criteria.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hibernate.engine.FetchTiming;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.CompositeIdentifierMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.NonAggregatedIdentifierMapping;

/** What a row's own columns tell about a relation, without a join. */
final class ForeignKeys {

    private ForeignKeys() {}

    /** Whether the row holds a foreign key that is null exactly when the relation is. */
    static boolean hasKey(ModelPart part) {
        // Hibernate 6 trusts the key of a row that @SQLRestriction hides, yet loads an eager relation to it as null.
        return part instanceof EntityAssociationMapping relation
                && relation.isFkOptimizationAllowed()
                && hasPlainKey(relation)
                && (isLazy(relation)
                        || !relation.getAssociatedEntityMappingType().hasWhereRestrictions());
    }

    /** Whether each of the foreign key's columns can be named without a join. */
    private static boolean hasPlainKey(EntityAssociationMapping relation) {
        if (!hasSeveralKeyColumns(relation)) {
            return true;
        }
        if (!relation.isReferenceToPrimaryKey()
                || !(relation.getAssociatedEntityMappingType().getIdentifierMapping()
                        instanceof CompositeIdentifierMapping id)) {
            return false;
        }
        EmbeddableMappingType parts = id.getPartMappingType();
        return IntStream.range(0, parts.getNumberOfAttributeMappings())
                .allMatch(i -> parts.getAttributeMapping(i) instanceof BasicValuedModelPart);
    }

    private static boolean isLazy(ModelPart part) {
        return part instanceof AttributeMapping attribute
                && attribute.getMappedFetchOptions().getTiming() == FetchTiming.DELAYED;
    }

    /** A lazy reference is there, with its id, even if {@code @SQLRestriction} hides the row that it refers to. */
    static boolean isUnverifiedReference(ModelPart part) {
        return part instanceof EntityAssociationMapping relation
                && !hasKey(relation)
                && relation.getSideNature() == ForeignKeyDescriptor.Nature.KEY
                && relation.isReferenceToPrimaryKey()
                && isLazy(relation)
                && relation.getAssociatedEntityMappingType().hasWhereRestrictions();
    }

    /** The parts of an entity's id, as seen from a relation to it. */
    static List<Path<?>> keyParts(Path<?> relation, EntityMappingType target) {
        CompositeIdentifierMapping id = (CompositeIdentifierMapping) target.getIdentifierMapping();
        Path<?> key = id instanceof NonAggregatedIdentifierMapping ? relation : relation.get(id.getAttributeName());
        List<Path<?>> parts = new ArrayList<>();
        id.getPartMappingType().forEachAttributeMapping(part -> parts.add(key.get(part.getAttributeName())));
        return parts;
    }

    static boolean hasSeveralKeyColumns(ModelPart part) {
        return part instanceof EntityAssociationMapping relation
                && relation.getForeignKeyDescriptor().getJdbcTypeCount() > 1;
    }
}
