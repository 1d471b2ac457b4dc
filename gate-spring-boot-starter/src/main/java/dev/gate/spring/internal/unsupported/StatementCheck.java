package dev.gate.spring.internal.unsupported;

import jakarta.persistence.criteria.Predicate;
import java.lang.reflect.Method;
import java.util.function.Consumer;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.SemanticQueryWalker;
import org.hibernate.query.sqm.sql.SqmToSqlAstConverter;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.predicate.SqmGroupedPredicate;
import org.hibernate.query.sqm.tree.predicate.SqmPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * A predicate that gets to see its statement, when Hibernate turns that into SQL and before any runs.
 *
 * <p>A specification cannot see it earlier. The root of a delete looks like any other, and the query that comes with it
 * is null or a stand-in. So this extends a node of Hibernate's query tree, and calls a protected method of the
 * converter that visits it.
 */
public final class StatementCheck extends SqmGroupedPredicate {

    private static final long serialVersionUID = 1L;

    private final NodeBuilder builder;
    private final transient Consumer<@Nullable Object> check;

    /** The check gets the statement, or null if Hibernate does not tell it. */
    public StatementCheck(Predicate predicate, NodeBuilder builder, Consumer<@Nullable Object> check) {
        super((SqmPredicate) predicate, builder);
        this.builder = builder;
        this.check = check;
    }

    @Override
    public SqmGroupedPredicate copy(SqmCopyContext context) {
        return new StatementCheck(getSubPredicate().copy(context), builder, check);
    }

    @Override
    public <T> T accept(SemanticQueryWalker<T> walker) {
        if (walker instanceof SqmToSqlAstConverter) {
            check.accept(statementOf(walker));
        }
        return super.accept(walker);
    }

    private static @Nullable Object statementOf(Object converter) {
        Method getter = ReflectionUtils.findMethod(converter.getClass(), "getStatement");
        return getter != null && getter.trySetAccessible() ? ReflectionUtils.invokeMethod(getter, converter) : null;
    }
}
