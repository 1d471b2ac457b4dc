package dev.gate.spring.internal.unsupported;

import java.sql.Connection;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * A Hibernate session's connection, bound for Spring JDBC outside a transaction. {@code JpaTransactionManager} refuses to
 * begin while a connection is bound, and has no hook to ask for its place. So this relies on the order of its steps: it
 * asks whether the holder is synchronized before it binds its own, and Spring JDBC does not ask a holder that has a
 * connection.
 */
public final class LentConnection extends ConnectionHolder {

    private boolean kept;

    private LentConnection(Connection connection) {
        super(connection);
    }

    /** Returns what ends the loan. */
    static Runnable bind(DataSource dataSource, Connection connection) {
        LentConnection lent = new LentConnection(connection);
        TransactionSynchronizationManager.bindResource(dataSource, lent);
        return () -> {
            if (lent.equals(TransactionSynchronizationManager.getResource(dataSource))) {
                TransactionSynchronizationManager.unbindResource(dataSource);
            }
        };
    }

    /** For a transaction of a {@code DataSourceTransactionManager}, which then runs on the lent connection, if any. */
    public static <T> T keptDuring(DataSource dataSource, Supplier<T> transaction) {
        if (!(TransactionSynchronizationManager.getResource(dataSource) instanceof LentConnection lent)) {
            return transaction.get();
        }
        lent.kept = true;
        try {
            return transaction.get();
        } finally {
            lent.kept = false;
        }
    }

    @Override
    public boolean isSynchronizedWithTransaction() {
        if (kept) {
            return super.isSynchronizedWithTransaction();
        }
        // Gives way to the transaction that is beginning.
        unbound();
        return true;
    }
}
