package dev.gate.spring.internal.unsupported;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.hibernate.FlushMode;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.resource.jdbc.spi.LogicalConnectionImplementor;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/**
 * Lets a guard reach its users without disturbing the Hibernate sessions of the thread. A session that is open for the
 * view keeps the first connection that it takes, and no public API tells whether it has one, or gives it back.
 */
public final class OpenSessions {

    private static final boolean HIBERNATE =
            isPresent("org.hibernate.Session") && isPresent("org.springframework.orm.jpa.JpaTransactionManager");

    private OpenSessions() {}

    private static boolean isPresent(String type) {
        return ClassUtils.isPresent(type, OpenSessions.class.getClassLoader());
    }

    /**
     * Runs the work so that the thread needs one connection, since requests that hold one and wait for a second starve
     * the pool. Spring JDBC gets the connection that a session holds, and a session that held none is left with none.
     */
    public static <T extends @Nullable Object> T onOneConnection(Supplier<T> work) {
        return HIBERNATE ? Bound.onOneConnection(work) : work.get();
    }

    /**
     * The same for finding out who is calling, which anybody may ask at any time, even in the middle of a flush. So the
     * work's queries flush nothing, though a transaction that it commits still does.
     */
    public static <T extends @Nullable Object> T lookUp(Supplier<T> work) {
        return HIBERNATE ? Bound.<T>onOneConnection(() -> Bound.<T>withoutFlush(work)) : work.get();
    }

    /** Runs queries that flush nothing. A flush would write a model's change before its check, which would then count it. */
    public static <T> T withoutFlush(Supplier<T> work) {
        return HIBERNATE ? Bound.withoutFlush(work) : work.get();
    }

    /** Whether a session of the thread is about to delete this entity's row. */
    public static boolean isRemoved(Object entity) {
        return HIBERNATE && Bound.isRemoved(entity);
    }

    /** One session of the thread. This class is separate so that it is loaded only with Hibernate. */
    private record Bound(
            SessionImplementor session, @Nullable DataSource dataSource) {

        static <T extends @Nullable Object> T onOneConnection(Supplier<T> work) {
            List<Bound> connected = all().stream().filter(Bound::isConnected).toList();
            Deque<Runnable> undo = new ArrayDeque<>();
            try {
                connected.forEach(bound -> bound.lend(undo));
                return work.get();
            } finally {
                undo.forEach(Runnable::run);
                all().stream().filter(bound -> !connected.contains(bound)).forEach(Bound::release);
            }
        }

        static <T extends @Nullable Object> T withoutFlush(Supplier<T> work) {
            Deque<Runnable> undo = new ArrayDeque<>();
            try {
                all().forEach(bound -> bound.flushOnlyAtCommit(undo));
                return work.get();
            } finally {
                undo.forEach(Runnable::run);
            }
        }

        static boolean isRemoved(Object entity) {
            return all().stream()
                    .map(bound -> bound.session.getPersistenceContextInternal().getEntry(Hibernate.unproxy(entity)))
                    .anyMatch(entry -> entry != null && entry.getStatus().isDeletedOrGone());
        }

        private static List<Bound> all() {
            List<Bound> all = new ArrayList<>();
            TransactionSynchronizationManager.getResourceMap().forEach((unit, resource) -> {
                SessionImplementor session = resource instanceof EntityManagerHolder holder ? sessionOf(holder) : null;
                if (session != null) {
                    all.add(new Bound(
                            session, unit instanceof EntityManagerFactoryInfo info ? info.getDataSource() : null));
                }
            });
            return all;
        }

        private static @Nullable SessionImplementor sessionOf(EntityManagerHolder holder) {
            try {
                EntityManager entities = holder.getEntityManager();
                return entities.isOpen() ? entities.unwrap(SessionImplementor.class) : null;
            } catch (PersistenceException | IllegalStateException noSessionOfHibernates) {
                return null;
            }
        }

        private LogicalConnectionImplementor connection() {
            return session.getJdbcCoordinator().getLogicalConnection();
        }

        private boolean isConnected() {
            return connection().isPhysicallyConnected();
        }

        private void lend(Deque<Runnable> undo) {
            // A tenant's connection does not lead to the tables that the data source itself does.
            if (dataSource != null
                    && !TransactionSynchronizationManager.hasResource(dataSource)
                    && !session.getFactory().getSessionFactoryOptions().isMultiTenancyEnabled()) {
                undo.push(LentConnection.bind(dataSource, connection().getPhysicalConnection()));
            }
        }

        private void release() {
            if (isConnected() && !session.isTransactionInProgress()) {
                connection().manualDisconnect();
            }
        }

        private void flushOnlyAtCommit(Deque<Runnable> undo) {
            FlushMode before = session.getHibernateFlushMode();
            if (before == FlushMode.AUTO || before == FlushMode.ALWAYS) {
                session.setHibernateFlushMode(FlushMode.COMMIT);
                undo.push(() -> session.setHibernateFlushMode(before));
            }
        }
    }
}
