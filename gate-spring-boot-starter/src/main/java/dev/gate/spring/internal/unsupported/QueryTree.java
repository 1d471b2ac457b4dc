package dev.gate.spring.internal.unsupported;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaDelete;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.CriteriaUpdate;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.query.spi.QueryEngine;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.SqmDeleteOrUpdateStatement;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.domain.SqmCorrelation;
import org.hibernate.query.sqm.tree.domain.SqmCteRoot;
import org.hibernate.query.sqm.tree.domain.SqmDerivedRoot;
import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.from.SqmCrossJoin;
import org.hibernate.query.sqm.tree.from.SqmEntityJoin;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.hibernate.query.sqm.tree.select.SqmQueryGroup;
import org.hibernate.query.sqm.tree.select.SqmQueryPart;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;
import org.hibernate.query.sqm.tree.update.SqmAssignment;
import org.hibernate.query.sqm.tree.update.SqmUpdateStatement;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * A private copy of a statement, with every place at which it takes rows from an entity's table. Spring Data and
 * Hibernate both cache the original. The criteria API can neither copy a statement nor list its subqueries, but
 * Hibernate's own tree can, and the copying meets every node.
 */
public final class QueryTree {

    /** Before Hibernate 7.2, a plan is found only by the very object that it was made for. */
    private static final boolean COMPARES_STATEMENTS =
            ClassUtils.isPresent("org.hibernate.query.sqm.tree.SqmCacheable", QueryTree.class.getClassLoader());

    private final SqmStatement<?> statement;
    private final List<Object> nodes;
    private final List<Source> sources;
    private final boolean repeatable;

    private QueryTree(SqmStatement<?> original, @Nullable Class<?> resultType, boolean fromText) {
        StatementCopy copy = new StatementCopy();
        this.statement = copy.of(original, resultType);
        this.nodes = copy.nodes();
        this.sources = findSources();
        this.repeatable = COMPARES_STATEMENTS && fromText && copy.isPlain();
    }

    /** Throws an {@link IllegalArgumentException} for a statement that is no select, update or delete. */
    public static QueryTree of(CommonAbstractCriteria criteria) {
        if (!(criteria instanceof SqmStatement<?> original)) {
            throw new IllegalArgumentException("it is a " + criteria.getClass().getName()
                    + ", and not a query of Hibernate's. Use Hibernate as the JPA provider.");
        }
        return new QueryTree(
                original, original instanceof CriteriaQuery<?> select ? select.getResultType() : null, false);
    }

    /** The same for query text, which Hibernate parses only once. */
    @SuppressWarnings("NullAway") // With no result type, Hibernate takes it from the text.
    public static QueryTree of(String text, @Nullable Class<?> resultType, CriteriaBuilder builder) {
        QueryEngine engine = ((NodeBuilder) builder).getQueryEngine();
        return new QueryTree(engine.interpretHql(text, resultType).getSqmStatement(), resultType, true);
    }

    /** Whether Hibernate can tell that the next copy is the same statement, and use one plan for both. */
    public boolean isRepeatable() {
        return repeatable;
    }

    public boolean isSelect() {
        return statement instanceof CriteriaQuery<?>;
    }

    public boolean isUpdate() {
        return statement instanceof CriteriaUpdate<?>;
    }

    /** Each root that reads an entity's table. One that goes on from an outer query or a subquery's result does not. */
    public List<Source> sources() {
        return sources;
    }

    @SuppressWarnings("ReferenceEquality")
    private List<Source> findSources() {
        List<Source> sources = new ArrayList<>();
        if (statement instanceof SqmDeleteOrUpdateStatement<?> bulk) {
            sources.add(new Source(
                    bulk.getTarget(), statement, true, true, where -> bulk.applyPredicate((SqmPredicate) where)));
        }
        Set<Object> selected = selectedFrom();
        for (Object node : nodes) {
            if (node instanceof SqmQuerySpec<?> query) {
                boolean whole = statement instanceof SqmSelectStatement<?> select && select.getQueryPart() == query;
                for (SqmRoot<?> root : query.getFromClause().getRoots()) {
                    if (readsATable(root)) {
                        sources.add(new Source(
                                root,
                                whole ? statement : null,
                                selected.contains(query),
                                false,
                                where -> query.applyPredicate((SqmPredicate) where)));
                    }
                }
            }
        }
        return sources;
    }

    private static boolean readsATable(SqmRoot<?> root) {
        return !(root instanceof SqmCorrelation<?, ?>
                || root instanceof SqmDerivedRoot<?>
                || root instanceof SqmCteRoot<?>);
    }

    /** The queries whose rows make up the result: the outermost ones, and those that they take as their tables. */
    private Set<Object> selectedFrom() {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<SqmQueryPart<?>> open = new ArrayDeque<>();
        if (statement instanceof SqmSelectStatement<?> select) {
            open.add(select.getQueryPart());
        }
        while (!open.isEmpty()) {
            SqmQueryPart<?> part = open.remove();
            if (!seen.add(part)) {
                continue;
            }
            if (part instanceof SqmQueryGroup<?> group) {
                open.addAll(group.getQueryParts());
                continue;
            }
            for (SqmRoot<?> root : ((SqmQuerySpec<?>) part).getFromClause().getRoots()) {
                if (root instanceof SqmDerivedRoot<?> derived) {
                    open.add(derived.getQueryPart().getQueryPart());
                } else if (root instanceof SqmCteRoot<?> cte) {
                    open.add(cte.getCte().getCteDefinition().getQueryPart());
                }
            }
        }
        return seen;
    }

    /** The entities that are joined by their name, and not along a relation. */
    public List<Class<?>> joinedEntities() {
        return nodes.stream()
                .filter(node -> node instanceof SqmEntityJoin || node instanceof SqmCrossJoin)
                .filter(node -> !(node instanceof SqmCorrelation<?, ?>))
                .<Class<?>>map(
                        node -> ((SqmPath<?>) node).getReferencedPathSource().getBindableJavaType())
                .toList();
    }

    /** For each assignment of an update, the names of the attributes from its entity to the one that is set. */
    public List<List<String>> assigned() {
        List<List<String>> all = new ArrayList<>();
        if (statement instanceof SqmUpdateStatement<?> update && update.getSetClause() != null) {
            for (SqmAssignment<?> assignment : update.getSetClause().getAssignments()) {
                List<String> names = new ArrayList<>();
                for (SqmPath<?> path = assignment.getTargetPath(); path.getLhs() != null; path = path.getLhs()) {
                    names.add(0, path.getReferencedPathSource().getPathName());
                }
                all.add(names);
            }
        }
        return all;
    }

    public Query createIn(EntityManager entities) {
        if (statement instanceof CriteriaQuery<?> select) {
            return entities.createQuery(select);
        }
        return statement instanceof CriteriaUpdate<?> update
                ? entities.createQuery(update)
                : entities.createQuery((CriteriaDelete<?>) statement);
    }

    /**
     * One root.
     *
     * @param statement null if the root is in a part of it, such as a subquery
     * @param main whether its rows are returned or changed, and not only asked about
     * @param written whether it is the target of an update or a delete
     * @param restriction adds a predicate to its query
     */
    public record Source(
            Root<?> root,
            @Nullable CommonAbstractCriteria statement,
            boolean main,
            boolean written,
            Consumer<Predicate> restriction) {}
}
