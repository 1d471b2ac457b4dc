package dev.gate.spring.internal.unsupported;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.query.sqm.SemanticQueryWalker;
import org.hibernate.query.sqm.SqmQuerySource;
import org.hibernate.query.sqm.sql.SqmToSqlAstConverter;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.SqmDeleteOrUpdateStatement;
import org.hibernate.query.sqm.tree.SqmStatement;
import org.hibernate.query.sqm.tree.cte.SqmCteContainer;
import org.hibernate.query.sqm.tree.cte.SqmCteStatement;
import org.hibernate.query.sqm.tree.delete.SqmDeleteStatement;
import org.hibernate.query.sqm.tree.expression.SqmAliasedNodeRef;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;
import org.hibernate.query.sqm.tree.update.SqmUpdateStatement;
import org.hibernate.spi.NavigablePath;
import org.jspecify.annotations.Nullable;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ReflectionUtils;

/**
 * Copies a statement into a criteria statement, and notes each node of the copy. Hibernate's own copy of query text would
 * keep its fixed list of parameters, to which a scope could add none.
 */
@SuppressWarnings({"unchecked", "rawtypes"})
final class StatementCopy implements SqmCopyContext {

    private final SqmCopyContext copies = SqmCopyContext.simpleContext();
    private final List<Object> nodes = new ArrayList<>();
    private boolean plain = true;

    /** Whether the copy has only Hibernate's own nodes. */
    boolean isPlain() {
        return plain;
    }

    List<Object> nodes() {
        return nodes;
    }

    /** Throws an {@link IllegalArgumentException} for a statement that is no select, update or delete. */
    @SuppressWarnings("NullAway") // With no result type, Hibernate takes it from the selection.
    SqmStatement<?> of(SqmStatement<?> original, @Nullable Class<?> resultType) {
        Map<String, SqmCteStatement<?>> ctes = new LinkedHashMap<>();
        for (SqmCteStatement<?> cte : ((SqmCteContainer) original).getCteStatements()) {
            ctes.put(cte.getCteTable().getCteName(), cte.copy(this));
        }
        if (original instanceof SqmSelectStatement<?> select) {
            SqmSelectStatement copy = new SqmSelectStatement(
                    select.getQueryPart(), resultType, ctes, SqmQuerySource.CRITERIA, select.nodeBuilder());
            replace(original, copy);
            copy.setQueryPart(select.getQueryPart().copy(this));
            return copy;
        }
        if (original instanceof SqmDeleteStatement<?> delete) {
            SqmDeleteStatement copy = new SqmDeleteStatement(
                    delete.nodeBuilder(),
                    SqmQuerySource.CRITERIA,
                    null,
                    ctes,
                    delete.getTarget().copy(this));
            return withWhere(delete, copy);
        }
        if (original instanceof SqmUpdateStatement<?> update) {
            SqmUpdateStatement copy = new SqmUpdateStatement(
                    update.nodeBuilder(),
                    SqmQuerySource.CRITERIA,
                    null,
                    ctes,
                    update.getTarget().copy(this));
            withWhere(update, copy);
            copy.setSetClause(update.getSetClause().copy(this));
            copy.versioned(update.isVersioned());
            return copy;
        }
        throw new IllegalArgumentException("it inserts rows, which Gate cannot check.");
    }

    private SqmStatement<?> withWhere(SqmDeleteOrUpdateStatement<?> original, SqmDeleteOrUpdateStatement<?> copy) {
        replace(original, copy);
        if (original.getWhereClause() != null && original.getWhereClause().getPredicate() != null) {
            copy.applyPredicate(original.getWhereClause().getPredicate().copy(this));
        }
        return copy;
    }

    /** Makes the copy the parent of the subqueries. A common table expression may have led to Hibernate's own already. */
    private void replace(Object original, Object copy) {
        if (copies.getCopy(original) == null) {
            copies.registerCopy(original, copy);
        }
    }

    @Override
    public <T> @Nullable T getCopy(T original) {
        if (original instanceof SqmAliasedNodeRef reference) {
            plain = false;
            return (T) Position.of(reference);
        }
        return copies.getCopy(original);
    }

    @Override
    public <T> T registerCopy(T original, T copy) {
        nodes.add(copy);
        return copies.registerCopy(original, copy);
    }

    /** What "order by 1" or an alias is parsed to. Hibernate walks all of a criteria query, and its own node throws. */
    @SuppressWarnings("NullAway") // It is made without a constructor, since Hibernate 6 and 7 share none.
    static final class Position extends SqmAliasedNodeRef {

        private static final long serialVersionUID = 1L;
        private static final SpringObjenesis INSTANCES = new SpringObjenesis();

        private SqmAliasedNodeRef original;

        Position() {
            super(0, null, null);
        }

        static Position of(SqmAliasedNodeRef original) {
            Position copy = INSTANCES.newInstance(Position.class);
            ReflectionUtils.shallowCopyFieldState(original, copy);
            copy.original = original;
            return copy;
        }

        @Override
        public int getPosition() {
            return original.getPosition();
        }

        @Override
        public NavigablePath getNavigablePath() {
            return original.getNavigablePath();
        }

        @Override
        public SqmAliasedNodeRef copy(SqmCopyContext context) {
            return this;
        }

        @Override
        public <X> X accept(SemanticQueryWalker<X> walker) {
            return walker instanceof SqmToSqlAstConverter ? original.accept(walker) : null;
        }
    }
}
