package dev.gate.spring.internal.bindings;

import dev.gate.Condition;
import dev.gate.spring.internal.queries.Translation;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.SingularAttribute;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.orm.jpa.SharedEntityManagerCreator;

/** The rows of a JPA entity. Only their ids are read here, so that the repository still decides which of them exist. */
final class EntityTable {

    private final EntityManagerFactory factory;
    private final EntityManager entities;
    private final EntityType<?> entity;

    private EntityTable(EntityManagerFactory factory, EntityType<?> entity) {
        this.factory = factory;
        this.entities = SharedEntityManagerCreator.createSharedEntityManager(factory);
        this.entity = entity;
    }

    /** Of several persistence units that have the class, the primary one counts. */
    static Optional<EntityTable> of(Class<?> model, ListableBeanFactory beans) {
        ObjectProvider<EntityManagerFactory> factories = beans.getBeanProvider(EntityManagerFactory.class);
        return Stream.concat(Stream.ofNullable(factories.getIfUnique()), factories.stream())
                .flatMap(factory -> entityOf(model, factory).map(entity -> new EntityTable(factory, entity)).stream())
                .findFirst();
    }

    private static Optional<EntityType<?>> entityOf(Class<?> model, EntityManagerFactory factory) {
        return factory.getMetamodel().getEntities().stream()
                .filter(entity -> entity.getJavaType() == model)
                .findFirst();
    }

    /** Empty if the id is spread over several attributes. */
    private static Optional<String> idOf(EntityType<?> entity) {
        return entity.getSingularAttributes().stream()
                .filter(attribute -> entity.hasSingleIdAttribute() && attribute.isId())
                .map(SingularAttribute::getName)
                .findFirst();
    }

    boolean hasOneId() {
        return idOf(entity).isPresent();
    }

    /** The names of the attributes that hold one value, or one related entity. */
    List<String> attributes() {
        return entity.getSingularAttributes().stream()
                .map(SingularAttribute::getName)
                .sorted()
                .toList();
    }

    List<Object> ids(
            Attribute slug, List<Object> values, @Nullable Scope scope, @Nullable Condition<?> rows, int limit) {
        CriteriaBuilder builder = factory.getCriteriaBuilder();
        CriteriaQuery<Object> query = builder.createQuery();
        Root<?> root = query.from(entity);
        query.select(root.get(idOf(entity).orElseThrow()))
                .where(
                        root.get(slug.name()).in(values),
                        under(scope, root, query),
                        rows == null ? builder.conjunction() : Translation.of(rows, root, query, builder));
        // A flush would write a model's change before its check, which would then count it.
        return entities
                .createQuery(query)
                .setFlushMode(FlushModeType.COMMIT)
                .setMaxResults(limit)
                .getResultList()
                .stream()
                .filter(Objects::nonNull)
                .toList();
    }

    /** It narrows as far as this persistence unit knows the way up. The loaded rows are compared in any case. */
    private Predicate under(@Nullable Scope scope, Root<?> child, CriteriaQuery<?> query) {
        CriteriaBuilder builder = factory.getCriteriaBuilder();
        if (scope == null) {
            return builder.conjunction();
        }
        Link link = scope.first();
        String id = entityOf(link.parent(), factory).flatMap(EntityTable::idOf).orElse(null);
        Path<?> key = child.get(link.key().name());
        if (id == null) {
            return scope.isParent() && !link.isRelation() ? builder.equal(key, scope.id()) : builder.conjunction();
        }
        Path<?> parentId = link.isRelation() ? key.get(id) : key;
        if (scope.isParent()) {
            return builder.equal(parentId, scope.id());
        }
        Subquery<Integer> parents = query.subquery(Integer.class);
        Root<?> parent = parents.from(link.parent());
        return builder.exists(parents.select(builder.literal(1))
                .where(builder.equal(parent.get(id), parentId), under(scope.above(), parent, query)));
    }
}
