package dev.gate.spring.internal.repositories;

import dev.gate.Condition;
import dev.gate.internal.names.Names;
import dev.gate.internal.plan.Write;
import dev.gate.spring.internal.queries.Footprint;
import dev.gate.spring.internal.queries.Translation;
import dev.gate.spring.internal.unsupported.HibernateMetadata;
import dev.gate.spring.internal.unsupported.MappedColumns;
import dev.gate.spring.internal.unsupported.QueryTree;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.criteria.CriteriaBuilder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.jpa.HibernateHints;
import org.hibernate.metamodel.MappingMetamodel;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.query.sqm.NodeBuilder;

/** Adds a scope to each place at which a statement takes rows of the repository's entity. */
record Narrowing(Class<?> entity, EntityManager entities, CriteriaBuilder builder, WriteCheck writes) {

    /** Why the statement cannot be narrowed, as the rest of a sentence. */
    static Optional<String> obstacleIn(QueryTree statement, Class<?> entity) {
        for (QueryTree.Source source : statement.sources()) {
            Class<?> root = source.root().getJavaType();
            if (!entity.isAssignableFrom(root)
                    && !isOfACondition(source)
                    && (source.main() || root.isAssignableFrom(entity))) {
                return Optional.of("it selects from " + Names.of(root) + ", and Gate filters only " + Names.of(entity)
                        + " here. Move it to that entity's repository, or reach those rows by a join.");
            }
        }
        return statement.joinedEntities().stream()
                .filter(joined -> entity.isAssignableFrom(joined) || joined.isAssignableFrom(entity))
                .findFirst()
                .map(joined -> "it joins " + Names.of(joined) + " by name, where Gate cannot filter it. "
                        + "Write it as a second root (\"from " + Names.of(entity) + " a, " + Names.of(joined)
                        + " b\") or as a subquery.");
    }

    /** Its alias tells, which a query could also have chosen. But a condition never adds the rows that are returned. */
    private static boolean isOfACondition(QueryTree.Source source) {
        return !source.main() && Translation.hasAdded(source.root());
    }

    /** Throws an {@link IllegalArgumentException} for an obstacle. */
    Query apply(QueryTree statement, Condition<?> scope) {
        obstacleIn(statement, entity).ifPresent(obstacle -> {
            throw new IllegalArgumentException("Cannot filter a query of " + Names.of(entity) + ": " + obstacle);
        });
        boolean repeatable = statement.isRepeatable();
        for (QueryTree.Source source : statement.sources()) {
            // The subqueries of a condition read every row, as they do in a check.
            if (entity.isAssignableFrom(source.root().getJavaType()) && !isOfACondition(source)) {
                List<Condition<?>> conditions = source.written()
                        ? Stream.of(
                                        scope,
                                        restrictionsOn(statement, source.root().getJavaType()))
                                .distinct()
                                .toList()
                        : List.of(scope);
                for (Condition<?> condition : conditions) {
                    if (!condition.equals(Condition.always())) {
                        Translation.Result result =
                                Translation.resultOf(condition, source.root(), source.statement(), builder);
                        source.restriction().accept(result.predicate());
                        repeatable &= result.repeatable();
                    }
                }
            }
        }
        // Also when false: under some settings Hibernate would keep a plan for each criteria object.
        return statement.createIn(entities).setHint(HibernateHints.HINT_QUERY_PLAN_CACHEABLE, repeatable);
    }

    MappingMetamodel mappings() {
        return HibernateMetadata.of((NodeBuilder) builder).mappings();
    }

    /** A row that an update reaches meets them afterwards too, since it may set nothing that they read. */
    private Condition<?> restrictionsOn(QueryTree bulk, Class<?> target) {
        Condition<?> restrictions = writes.restrictionsOn(bulk.isUpdate() ? Write.UPDATE : Write.DELETE, target);
        MappingMetamodel mappings = mappings();
        EntityMappingType type = mappings.getEntityDescriptor(target);
        WriteCheck.requireUnread(
                new Footprint(restrictions, target, mappings),
                bulk.assigned().stream()
                        .flatMap(names -> MappedColumns.namesOf(partAt(names, type)).stream())
                        .toList(),
                target);
        return restrictions;
    }

    /** Setting a relation's id sets the relation. */
    private static ModelPart partAt(List<String> names, EntityMappingType type) {
        ModelPart part = type.findSubPart(names.get(0), null);
        for (int i = 1; i < names.size() && part instanceof EmbeddableValuedModelPart embedded; i++) {
            part = embedded.findSubPart(names.get(i), null);
        }
        if (part == null) {
            throw new IllegalArgumentException("Cannot tell which columns an update of " + String.join(".", names)
                    + " sets. Load each row and change it, or make the method @Unscoped.");
        }
        return part;
    }
}
