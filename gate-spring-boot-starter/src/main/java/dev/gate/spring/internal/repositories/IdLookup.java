package dev.gate.spring.internal.repositories;

import dev.gate.Condition;
import dev.gate.Gate;
import dev.gate.internal.names.Names;
import dev.gate.spring.internal.queries.Footprint;
import dev.gate.spring.internal.unsupported.BoundSession;
import dev.gate.spring.internal.unsupported.QueryTree;
import jakarta.persistence.EntityNotFoundException;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Query;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Finds a row by a query. The entity manager's own lookup could answer from the session or the second-level cache. */
record IdLookup(Narrowing narrowing) {

    private static final Log LOG = LogFactory.getLog(Gate.class);

    /** The arguments are those of {@code EntityManager.find}. */
    @Nullable
    Object find(Class<?> type, @Nullable Object[] arguments, ScopedRepository.Call call) {
        Object id = Objects.requireNonNull(arguments[1]);
        Query query = scoped("e", type, id, call);
        for (int i = 2; i < arguments.length; i++) {
            if (arguments[i] instanceof LockModeType lock) {
                query.setLockMode(lock);
            } else if (arguments[i] instanceof Map<?, ?> hints) {
                hints.forEach((name, value) -> query.setHint(name.toString(), value));
            } else if (arguments[i] != null) {
                throw new UnsupportedOperationException(
                        call.method().place() + ": Gate cannot filter a lookup with FindOptions.");
            }
        }
        return firstOf(query, type, id, call);
    }

    /** A hidden row and a missing one both throw, and at once. */
    Object reference(Class<?> type, Object id, ScopedRepository.Call call) {
        if (firstOf(scoped("1", type, id, call), type, id, call) == null) {
            throw new EntityNotFoundException("Unable to find " + Names.of(type) + " with id " + shown(id));
        }
        return narrowing.entities().getReference(type, id);
    }

    /** Whether the scope has no such row, be it hidden or missing. */
    boolean isHidden(Object id, ScopedRepository.Call call) {
        return scoped("1", narrowing.entity(), id, call).getResultList().isEmpty();
    }

    private Query scoped(String selection, Class<?> type, Object id, ScopedRepository.Call call) {
        Condition<?> scope = call.scope().get();
        Query query = narrowing.apply(QueryTree.of(text(selection, type), null, narrowing.builder()), scope);
        return (dependsOnPending(type, id, scope) ? query : query.setFlushMode(FlushModeType.COMMIT))
                .setParameter("id", id);
    }

    /** Applications count on a lookup by id not to flush the graph that they are still building, so it does only if it must. */
    private boolean dependsOnPending(Class<?> type, Object id, Condition<?> scope) {
        BoundSession session = BoundSession.of(narrowing.entities().getEntityManagerFactory());
        if (session == null || !session.canFlush()) {
            return false;
        }
        Footprint read = new Footprint(scope, type, narrowing.mappings());
        return session.hasPending(type, id, read.entities(), read.parts()) && !session.isFlushing();
    }

    private String text(String selection, Class<?> type) {
        return "select " + selection + " from "
                + narrowing.entities().getMetamodel().entity(type).getName() + " e where id(e) = :id";
    }

    private @Nullable Object firstOf(Query query, Class<?> type, Object id, ScopedRepository.Call call) {
        List<?> rows = query.getResultList();
        if (rows.isEmpty() && LOG.isDebugEnabled() && exists(type, id)) {
            LOG.debug(call.method().place() + ": the " + Names.of(type) + " " + shown(id) + " exists, but the scope of "
                    + Names.quote(String.valueOf(call.ability())) + " hides it from the current user.");
        }
        return rows.isEmpty() ? null : rows.get(0);
    }

    private boolean exists(Class<?> type, Object id) {
        return !narrowing
                .entities()
                .createQuery(text("1", type))
                .setFlushMode(FlushModeType.COMMIT)
                .setParameter("id", id)
                .getResultList()
                .isEmpty();
    }

    private static String shown(Object id) {
        return Names.quote(id.toString());
    }
}
