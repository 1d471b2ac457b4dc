package dev.gate.spring.internal.queries;

import dev.gate.Condition;
import dev.gate.Property;
import dev.gate.ValueSet;
import dev.gate.spring.internal.unsupported.HibernateMetadata;
import dev.gate.spring.internal.unsupported.StatementCheck;
import jakarta.persistence.criteria.AbstractQuery;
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
import java.util.Map;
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

    private static final int FEW_VALUES = 16;
    private static final String OWN_ROOT = "gate_rows";

    // Hibernate's versions differ in the return types of what they override, so calls go through JPA's interface.
    private final CriteriaBuilder builder;
    private final HibernateMetadata metadata;
    private final List<AttributePath> paths = new ArrayList<>();
    private final Sets sets;
    private int values;
    private int parameters;
    private boolean setsInSql;

    private Translation(
            CriteriaBuilder builder, Map<ValueSet<?>, List<Object>> known, @Nullable CriteriaQuery<?> list) {
        if (!(builder instanceof NodeBuilder hibernate)) {
            throw new IllegalArgumentException("GateSpecifications needs Hibernate as the JPA provider, not "
                    + builder.getClass().getName() + ".");
        }
        this.builder = builder;
        this.metadata = HibernateMetadata.of(hibernate);
        this.sets = new Sets(this, builder, metadata, known, list);
    }

    /** For a query of Gate's own. {@code known} stands in for the values of some sets. */
    static Translation over(CriteriaBuilder builder, Map<ValueSet<?>, List<Object>> known) {
        return new Translation(builder, known, null);
    }

    /** In a bulk delete or update the query is null, or one that the root is no part of. */
    public static Predicate of(
            Condition<?> condition, Root<?> root, @Nullable CommonAbstractCriteria query, CriteriaBuilder builder) {
        return resultOf(condition, root, query, builder).predicate();
    }

    public static Result resultOf(
            Condition<?> condition, Root<?> root, @Nullable CommonAbstractCriteria query, CriteriaBuilder builder) {
        CriteriaQuery<?> list =
                query instanceof CriteriaQuery<?> select && select.getRoots().contains(root) ? select : null;
        Translation translation = new Translation(builder, Map.of(), list);
        EntityMappingType entity = translation.metadata.mappings().getEntityDescriptor(root.getJavaType());
        Row row = new Row(query == null ? builder.createQuery() : query, root, entity, 0);
        Predicate predicate = translation.translate(condition, row, false);
        if (list == null) {
            predicate = new StatementCheck(
                    predicate, (NodeBuilder) builder, statement -> translation.requireFitFor(statement, entity));
        }
        // Hibernate gets the negation of a negated comparison wrong, but not that of a junction around it.
        return new Result(builder.and(predicate), translation.hasFewForms());
    }

    /** Hibernate gives each subquery an alias of its own, and each length of a list is another statement. */
    private boolean hasFewForms() {
        return !setsInSql
                && values <= FEW_VALUES
                && !metadata.inlinesValues()
                && paths.stream().allMatch(path -> path.joins().isEmpty());
    }

    /** A select and an update choose their rows once. A statement of unknown kind counts as a delete of the root. */
    private void requireFitFor(@Nullable Object statement, EntityMappingType root) {
        if (statement instanceof CriteriaQuery<?> || statement instanceof CriteriaUpdate<?>) {
            return;
        }
        EntityMappingType target = statement instanceof CriteriaDelete<?> bulk
                ? metadata.mappings().getEntityDescriptor(bulk.getRoot().getJavaType())
                : root;
        BulkDelete delete = new BulkDelete(target, Vendor.of(metadata.dialect()));
        paths.forEach(delete::requireUndisturbed);
        sets.selectedKeys().forEach(key -> delete.requireUndisturbed(key, (EntityMappingType) key.start()));
    }

    /** Whether a translation has added this root, for a subquery of a condition. */
    public static boolean hasAdded(Root<?> root) {
        return OWN_ROOT.equals(root.getAlias());
    }

    /** Adds the entity to the query, so many relations away from the outermost one. */
    Row rowOf(Class<?> entity, AbstractQuery<?> query, int relations) {
        Root<?> root = query.from(entity);
        root.alias(OWN_ROOT);
        return new Row(query, root, metadata.mappings().getEntityDescriptor(entity), relations);
    }

    /** Adds the entity that has this key to a subquery of the outer row's query. */
    Row rowBelow(Row outer, Class<?> entity, Subquery<?> subquery, AttributePath key) {
        return rowOf(entity, subquery, requireNear(key, outer.relations() + 1));
    }

    /** Joins a collection. Like {@link #key}, it is for queries of Gate's own, which may repeat and lose rows. */
    Row elementOf(Property<?, ?> collection, Row owner) {
        return join(AttributePath.toElements(collection, owner.type()), owner.query(), owner.from(), owner.relations());
    }

    Key key(Property<?, ?> property, Row row) {
        AttributePath path = AttributePath.toValue(property, row.type());
        Column column = columnOf(path);
        column.kind();
        paths.add(path);
        Row end = join(path, row.query(), row.from(), row.relations());
        Expression<?> value = path.valueFrom(end.from(), builder);
        // Hibernate cannot select a bare foreign key.
        Expression<?> selected = path.endsInForeignKey() ? builder.coalesce(value, value) : value;
        return new Key(column, value, selected, withWholeKey(path, end, builder.isNotNull(value)));
    }

    Predicate translate(Condition<?> condition, Row row, boolean negated) {
        if (condition instanceof Condition.Constant<?> constant) {
            return constant(constant.value() != negated);
        }
        if (condition instanceof Condition.Not<?> not) {
            return translate(not.negated(), row, !negated);
        }
        if (condition instanceof Condition.And<?> and) {
            return junction(and.parts(), true, row, negated);
        }
        if (condition instanceof Condition.Or<?> or) {
            return junction(or.parts(), false, row, negated);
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
        List<Predicate> predicates = new ArrayList<>();
        for (SharedJoins group : SharedJoins.among(parts, row.type())) {
            predicates.add(
                    group.path() == null
                                    || (group.parts().size() == 1
                                            && group.parts().get(0) instanceof Condition.Comparison)
                            ? translate(group.parts().get(0), row, negated)
                            : negateIf(
                                    negated, exists(group.path(), row, end -> joined(group.parts(), all, row, end))));
        }
        return junction(predicates, all != negated);
    }

    /** The parts of an {@code and} or an {@code or}; none for another condition. */
    public static List<? extends Condition<?>> partsOf(Condition<?> condition) {
        return condition instanceof Condition.And<?> and
                ? and.parts()
                : condition instanceof Condition.Or<?> or ? or.parts() : List.of();
    }

    /** The parts of a {@link SharedJoins}, in the row that their joins end at. */
    private Predicate joined(List<? extends Condition<?>> parts, boolean all, Row row, Row end) {
        List<Predicate> predicates = new ArrayList<>();
        for (Condition<?> part : parts) {
            if (part instanceof Condition.Comparison<?> comparison) {
                AttributePath path = AttributePath.toValue(comparison.property(), row.type());
                paths.add(path);
                Test test = testOf(comparison, columnOf(path));
                predicates.add(test == null ? constant(false) : passes(test, path, end));
            } else {
                predicates.add(joined(partsOf(part), part instanceof Condition.And, row, end));
            }
        }
        return junction(predicates, all);
    }

    private Predicate junction(List<Predicate> parts, boolean all) {
        Predicate[] predicates = parts.toArray(Predicate[]::new);
        return all ? builder.and(predicates) : builder.or(predicates);
    }

    private Predicate passes(Test test, AttributePath path, Row end) {
        return withWholeKey(path, end, test.on(path.valueFrom(end.from(), builder), end));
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
        Test onValue = testOf(comparison, columnOf(path));
        if (onValue == null) {
            return constant(negated);
        }
        if (!path.joins().isEmpty()) {
            return negateIf(negated, exists(path, row, end -> passes(onValue, path, end)));
        }
        Expression<?> value = path.valueFrom(row.from(), builder);
        Predicate matches = passes(onValue, path, row);
        if (!path.nullable()) {
            return negateIf(negated, matches);
        }
        if (negated) {
            return builder.or(builder.not(matches), builder.isNull(value));
        }
        // Unknown is as good as false in a subquery. Outside one, the application may yet negate it.
        return row.relations() > 0 ? matches : builder.and(matches, builder.isNotNull(value));
    }

    Column columnOf(AttributePath path) {
        Column column = path.column(metadata);
        column.requireNullsKept();
        return column;
    }

    /** Null if no value passes. */
    private @Nullable Test testOf(Condition.Comparison<?> comparison, Column column) {
        ValueSet<?> set = comparison.valueSet();
        Test withoutParameters = set == null ? null : sets.testOf(comparison, set, column);
        if (withoutParameters != null) {
            setsInSql = true;
            return withoutParameters;
        }
        Match match = set == null ? Match.of(comparison, column) : Match.among(sets.valuesOf(set), column);
        count(match);
        return match.values().isEmpty() ? null : (value, row) -> match.on(value, builder);
    }

    private void count(Match match) {
        values += match.values().size();
        parameters += match.parameters();
        String fix = " Keep so many in a table, and reach it with whereAny(..) or Subqueries.select(..).";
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
        Subquery<Integer> subquery = row.query().subquery(Integer.class);
        From<?, ?> from = row.from() instanceof Root<?> root
                ? subquery.correlate(root)
                : subquery.correlate((Join<?, ?>) row.from());
        subquery.select(builder.literal(1)).where(where.apply(join(path, subquery, from, row.relations())));
        return builder.exists(subquery);
    }

    private static Row join(AttributePath path, CommonAbstractCriteria query, From<?, ?> start, int before) {
        int relations = requireNear(path, before + path.relations());
        From<?, ?> from = start;
        for (String name : path.joins()) {
            from = from.join(name);
        }
        return new Row(query, from, path.endType(), relations);
    }

    private static int requireNear(AttributePath path, int relations) {
        if (relations > MAX_RELATIONS) {
            throw path.refusal("a query may follow at most " + MAX_RELATIONS
                    + " relations in a row. Store the value nearer to the model.");
        }
        return relations;
    }

    private Predicate constant(boolean value) {
        return value ? builder.conjunction() : builder.disjunction();
    }

    private Predicate negateIf(boolean negated, Predicate predicate) {
        return negated ? builder.not(predicate) : predicate;
    }

    /**
     * A translated condition.
     *
     * @param repeatable whether other users' predicates differ from it mostly in their parameters, so a plan is worth keeping */
    public record Result(Predicate predicate, boolean repeatable) {}

    /** What a condition is about: the query's root, or a row so many relations away from it. */
    record Row(CommonAbstractCriteria query, From<?, ?> from, MappingType type, int relations) {}

    /** A comparison of a value in a row. */
    @FunctionalInterface
    interface Test {

        Predicate on(Expression<?> value, Row row);
    }
}
