package dev.gate.spring.internal.repositories;

import dev.gate.Condition;
import dev.gate.internal.plan.Write;
import dev.gate.spring.internal.identity.Scoping;
import dev.gate.spring.internal.unsupported.QueryTree;
import dev.gate.spring.internal.unsupported.RowWrite;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;

/**
 * The entity manager of one scoped repository. It narrows each way to a row that it knows, and refuses every other, so
 * whatever Spring Data builds on it is narrowed too.
 */
final class ScopedEntityManager implements InvocationHandler {

    /** These reach no row, or only write, which is checked when it is flushed. */
    private static final Set<String> HARMLESS = Set.of(
            "clear",
            "contains",
            "createEntityGraph",
            "detach",
            "flush",
            "getCriteriaBuilder",
            "getDelegate",
            "getEntityGraph",
            "getEntityGraphs",
            "getEntityManagerFactory",
            "getFlushMode",
            "getMetamodel",
            "getProperties",
            "isJoinedToTransaction",
            "isOpen",
            "persist",
            "remove",
            "toString");

    private final EntityManager target;
    private volatile @Nullable Parts parts;
    private volatile boolean used;

    ScopedEntityManager(EntityManager target) {
        this.target = target;
    }

    EntityManager proxy() {
        return (EntityManager) Proxy.newProxyInstance(
                EntityManager.class.getClassLoader(), new Class<?>[] {EntityManager.class}, this);
    }

    /** Whether the repository's factory has taken it. */
    boolean isUsed() {
        return used;
    }

    /** Spring Data needs the entity manager to work out what the repository is. */
    void serve(ScopedRepository repository, WriteCheck writes) {
        Narrowing narrowing =
                new Narrowing(repository.information().getDomainType(), target, target.getCriteriaBuilder(), writes);
        parts = new Parts(repository, narrowing, new IdLookup(narrowing));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Object invoke(Object proxy, Method method, @Nullable Object @Nullable [] given) throws Throwable {
        @Nullable Object[] arguments = given != null ? given : new Object[0];
        String name = method.getName();
        if (name.equals("equals") || name.equals("hashCode")) {
            return name.equals("equals") ? (Object) (proxy == arguments[0]) : System.identityHashCode(proxy);
        }
        Parts serving = parts;
        if (serving == null) {
            used = true;
        }
        ScopedRepository.Call call = serving == null ? null : serving.repository.call();
        // Spring Data reads the text of a named query while it makes the repository.
        boolean open = HARMLESS.contains(name)
                || (call == null ? name.equals("createNamedQuery") : call.ability() == null)
                || (Scoping.ofThread().unscoped() && !name.equals("merge"));
        if (open) {
            return unchanged(method, arguments);
        }
        if (serving == null || call == null) {
            throw new IllegalStateException("A scoped repository runs a query only within one of its methods. "
                    + "In findBy(..), end the query inside the function.");
        }
        return scoped(serving, call, method, arguments);
    }

    private @Nullable Object scoped(
            Parts serving, ScopedRepository.Call call, Method method, @Nullable Object[] arguments) throws Throwable {
        Object first = arguments.length == 0 ? null : arguments[0];
        Class<?> resultType = arguments.length == 2 && arguments[1] instanceof Class<?> type ? type : null;
        // Spring Data looks for a detached entity before it deletes it, and would pass over a hidden one in silence.
        boolean deletes = call.method().kind() == ScopedMethod.Kind.DELETE;
        boolean readsAll =
                Scoping.ofThread().liftsReads() || (deletes && method.getName().equals("find"));
        Supplier<Condition<?>> rows = readsAll ? Condition::always : call.scope();
        QueryTree statement = null;
        NamedQuery named = null;
        switch (method.getName()) {
            case "createQuery" -> {
                if (first instanceof String text) {
                    statement = QueryTree.of(text, resultType, serving.narrowing.builder());
                } else if (first instanceof CommonAbstractCriteria criteria) {
                    statement = QueryTree.of(criteria);
                }
            }
            case "createNamedQuery" -> {
                named = serving.repository.queries().named(String.valueOf(first));
                statement = QueryTree.of(named.text(), resultType, serving.narrowing.builder());
            }
            case "find", "getReference" -> {
                if (first instanceof Class<?> type && serving.narrowing.entity().isAssignableFrom(type)) {
                    if (rows.get().equals(Condition.always())) {
                        return unchanged(method, arguments);
                    }
                    return method.getName().equals("find")
                            ? serving.lookup.find(type, arguments, call)
                            : serving.lookup.reference(type, Objects.requireNonNull(arguments[1]), call);
                }
            }
            case "merge" -> {
                return deletes ? unchanged(method, arguments) : merge(Objects.requireNonNull(first), serving, call);
            }
            default -> {}
        }
        if (statement == null) {
            throw new UnsupportedOperationException(call.method().place() + ": Gate cannot filter EntityManager."
                    + method.getName() + "(..) as it is called here. Make the method @Unscoped.");
        }
        if (statement.isSelect() && rows.get().equals(Condition.always())) {
            return unchanged(method, arguments);
        }
        // A rule reads every row, but its bulk statements are the user's.
        Query query = serving.narrowing.apply(statement, call.scope().get());
        return named == null ? query : named.configure(query);
    }

    @SuppressWarnings("NullAway") // On JDK 17 it cannot read from a class file that the arguments may be null.
    private @Nullable Object unchanged(Method method, @Nullable Object[] arguments) throws Throwable {
        return AopUtils.invokeJoinpointUsingReflection(target, method, arguments);
    }

    /** Merging reads the stored row and returns it, even where it changes nothing that a flush would check. */
    private Object merge(Object entity, Parts serving, ScopedRepository.Call call) {
        WriteCheck writes = serving.narrowing.writes();
        if (target.contains(entity) || !writes.covers(entity)) {
            return target.merge(entity);
        }
        Object id = target.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(entity);
        boolean takenForNew =
                id != null && serving.repository.missed().contain(id) && serving.lookup.isHidden(id, call);
        Object merged = target.merge(entity);
        RowWrite stored = RowWrite.ofStored(Write.UPDATE, target, merged);
        if (stored != null) {
            writes.write(stored);
            if (takenForNew) {
                writes.denyAsHidden(stored);
            }
        }
        return merged;
    }

    private record Parts(ScopedRepository repository, Narrowing narrowing, IdLookup lookup) {}
}
