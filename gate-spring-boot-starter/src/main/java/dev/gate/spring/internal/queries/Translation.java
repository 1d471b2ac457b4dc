package dev.gate.spring.internal.queries;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.spring.internal.unsupported.HibernateMetadata;
import dev.gate.spring.internal.unsupported.StatementCheck;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.metamodel.mapping.MappingType;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.query.sqm.NodeBuilder;
import org.jspecify.annotations.Nullable;

/**
 * One walk over a condition, for one query.
 *
 * <p>Negation is pushed down to the comparisons, where a null can be dealt with. Other tables are reached through
 * {@code exists} alone: a join would repeat or lose rows, also those that the application's own predicates select.
 */
public final class Translation {

    static final int MAX_VALUES = 30_000;

    /** Text is bound twice, and MySQL's protocol, like PostgreSQL's, ends at 65,535 parameters. */
    static final int MAX_PARAMETERS = 65_000;

    /** Each may take three tables, and MySQL joins at most 61. */
    static final int MAX_RELATIONS = 16;

    // Hibernate's versions differ in the return types of what they override, so calls go through JPA's interface.
    private final CriteriaBuilder builder;
    private final HibernateMetadata metadata;
    private final List<AttributePath> paths = new ArrayList<>();
    private int values;
    private int parameters;

    private Translation(CriteriaBuilder builder, HibernateMetadata metadata) {
        this.builder = builder;
        this.metadata = metadata;
    }

    /** In a bulk delete or update the query is null, or one that the root is no part of. */
    public static Predicate of(
            Condition<?> condition, Root<?> root, @Nullable CommonAbstractCriteria query, CriteriaBuilder builder) {
        if (!(builder instanceof NodeBuilder hibernate)) {
            throw new IllegalArgumentException("GateSpecifications needs Hibernate as the JPA provider, not "
                    + builder.getClass().getName() + ".");
        }
        Translation translation = new Translation(builder, HibernateMetadata.of(hibernate));
        EntityMappingType entity = translation.metadata.mappings().getEntityDescriptor(root.getJavaType());
        Row row = new Row(query == null ? builder.createQuery() : query, root, entity, 0);
        Predicate predicate = translation.translate(condition, row, false);
        if (!(query instanceof CriteriaQuery<?> select && select.getRoots().contains(root))) {
            predicate =
                    new StatementCheck(predicate, hibernate, statement -> translation.requireFitFor(statement, entity));
        }
        // Hibernate gets the negation of a negated comparison wrong, but not that of a junction around it.
        return builder.and(predicate);
    }

    /** A select and an update choose their rows once. A statement of unknown kind counts as a delete of the root. */
    private void requireFitFor(@Nullable Object statement, EntityMappingType root) {
        if (statement instanceof CriteriaQuery<?> || statement instanceof CriteriaUpdate<?>) {
            return;
        }
        EntityMappingType target = statement instanceof CriteriaDelete<?> delete
                ? metadata.mappings().getEntityDescriptor(delete.getRoot().getJavaType())
                : root;
        paths.forEach(new BulkDelete(target, Vendor.of(metadata.dialect()))::requireUndisturbed);
    }

    private Predicate translate(Condition<?> condition, Row row, boolean negated) {
        if (condition instanceof Condition.Constant<?> constant) {
            return constant(constant.value() != negated);
        }
        if (condition instanceof Condition.Not<?> not) {
            return translate(not.negated(), row, !negated);
        }
        if (condition instanceof Condition.And<?> and) {
            return junction(and.parts(), !negated, row, negated);
        }
        if (condition instanceof Condition.Or<?> or) {
            return junction(or.parts(), negated, row, negated);
        }
        if (condition instanceof Condition.Any<?> any) {
            return negateIf(negated, any(any, row));
        }
        Condition.Comparison<?> comparison = (Condition.Comparison<?>) condition;
        AttributePath path = AttributePath.toValue(comparison.property(), row.type());
        paths.add(path);
        return comparison.operator() == Condition.Operator.IS_NULL
                ? negateIf(!negated, present(path, row))
                : compare(comparison, path, row, negated);
    }

    private Predicate junction(List<? extends Condition<?>> parts, boolean all, Row row, boolean negated) {
        Predicate[] predicates = new Predicate[parts.size()];
        for (int i = 0; i < predicates.length; i++) {
            predicates[i] = translate(parts.get(i), row, negated);
        }
        return all ? builder.and(predicates) : builder.or(predicates);
    }

    private Predicate any(Condition.Any<?> any, Row row) {
        AttributePath path = AttributePath.toElements(any.collection(), row.type());
        paths.add(path);
        return exists(path, row, element -> {
            Predicate matches = translate(any.element(), element, false);
            // A row of nulls is loaded as no element at all.
            return element.type() instanceof EntityMappingType
                    ? matches
                    : builder.and(notNull(any.collection(), element.from(), path.endPart()), matches);
        });
    }

    private Predicate present(AttributePath path, Row row) {
        Function<Row, Predicate> present = end -> path.endsInJoin()
                ? constant(true)
                : withWholeKey(
                        path, end, notNull(path.property(), path.valueFrom(end.from(), builder), path.endPart()));
        return path.joins().isEmpty() ? present.apply(row) : exists(path, row, present);
    }

    private Predicate notNull(Property<?, ?> property, Expression<?> value, ModelPart attribute) {
        MappingType type = attribute.getPartMappingType();
        if (attribute instanceof BasicValuedModelPart basic) {
            new Column(property, basic.getJdbcMapping(), metadata).requireNullsKept();
        }
        if (ForeignKeys.hasSeveralKeyColumns(attribute)) {
            return noneNull(ForeignKeys.keyParts((Path<?>) value, (EntityMappingType) type));
        }
        if (!(type instanceof EmbeddableMappingType embeddable)) {
            return builder.isNotNull(value);
        }
        if (metadata.emptyEmbedded()) {
            throw new Refusal(
                    property,
                    "with hibernate.create_empty_composites.enabled, its columns do not tell whether it is null. "
                            + "Remove the setting.");
        }
        Path<?> path = (Path<?>) value;
        return builder.or(AttributePath.partsOf(property, embeddable).stream()
                .map(part -> notNull(property, path.get(part.getAttributeName()), part))
                .toArray(Predicate[]::new));
    }

    private Predicate withWholeKey(AttributePath path, Row row, Predicate onValue) {
        List<Path<?>> key = path.keyAroundValue(row.from());
        return key.isEmpty() ? onValue : builder.and(onValue, noneNull(key));
    }

    private Predicate noneNull(List<Path<?>> columns) {
        return builder.and(columns.stream().map(builder::isNotNull).toArray(Predicate[]::new));
    }

    private Predicate compare(Condition.Comparison<?> comparison, AttributePath path, Row row, boolean negated) {
        Column column = path.column(metadata);
        column.requireNullsKept();
        Match match = Match.of(comparison, column);
        count(match);
        if (match.values().isEmpty()) {
            return constant(negated);
        }
        Function<Row, Predicate> test =
                end -> withWholeKey(path, end, match.on(path.valueFrom(end.from(), builder), builder));
        if (!path.joins().isEmpty()) {
            return negateIf(negated, exists(path, row, test));
        }
        Expression<?> value = path.valueFrom(row.from(), builder);
        Predicate matches = test.apply(row);
        if (!path.nullable()) {
            return negateIf(negated, matches);
        }
        if (negated) {
            return builder.or(builder.not(matches), builder.isNull(value));
        }
        // Unknown is as good as false in a subquery. Outside one, the application may yet negate it.
        return row.relations() > 0 ? matches : builder.and(matches, builder.isNotNull(value));
    }

    private void count(Match match) {
        values += match.values().size();
        parameters += match.parameters();
        String fix = " Keep so many in a table, and reach it with whereAny(..).";
        if (values > MAX_VALUES) {
            throw match.column().refusal("a query may hold at most " + MAX_VALUES + " values." + fix);
        }
        if (parameters > MAX_PARAMETERS) {
            throw match.column()
                    .refusal("a query may have at most " + MAX_PARAMETERS + " parameters. A text takes two, "
                            + "and hibernate.query.in_clause_parameter_padding fills each list up to a power of two."
                            + fix);
        }
    }

    private Predicate exists(AttributePath path, Row row, Function<Row, Predicate> where) {
        int relations = row.relations() + path.relations();
        if (relations > MAX_RELATIONS) {
            throw path.refusal("a query may follow at most " + MAX_RELATIONS
                    + " relations in a row. Store the value nearer to the model.");
        }
        Subquery<Integer> subquery = row.query().subquery(Integer.class);
        From<?, ?> from = row.from() instanceof Root<?> root
                ? subquery.correlate(root)
                : subquery.correlate((Join<?, ?>) row.from());
        for (String name : path.joins()) {
            from = from.join(name);
        }
        subquery.select(builder.literal(1)).where(where.apply(new Row(subquery, from, path.endType(), relations)));
        return builder.exists(subquery);
    }

    private Predicate constant(boolean value) {
        return value ? builder.conjunction() : builder.disjunction();
    }

    private Predicate negateIf(boolean negated, Predicate predicate) {
        return negated ? builder.not(predicate) : predicate;
    }

    /** What a condition is about: the query's root, or a row so many relations away from it. */
    private record Row(CommonAbstractCriteria query, From<?, ?> from, MappingType type, int relations) {}
}
