package dev.gate.spring.internal.provider;

import dev.gate.spring.internal.unsupported.LentConnection;
import dev.gate.spring.internal.unsupported.OpenSessions;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs Gate's own SQL on the application's data source, and on the connection that the thread holds, if any. */
public final class Database {

    private final DataSource dataSource;
    private final JdbcTemplate jdbc;
    private final TransactionTemplate ownTransaction;

    private Database(DataSource dataSource) {
        this.dataSource = dataSource;
        this.jdbc = new JdbcTemplate(dataSource);
        this.ownTransaction = new TransactionTemplate(new DataSourceTransactionManager(dataSource));
    }

    /** Null unless the application has one data source, or a primary one. */
    public static @Nullable Database of(ListableBeanFactory beans) {
        DataSource dataSource = beans.getBeanProvider(DataSource.class).getIfUnique();
        return dataSource == null ? null : new Database(dataSource);
    }

    public <T> T read(Function<JdbcTemplate, T> work) {
        // Where Spring synchronizes without a transaction, it would keep the connection until that scope ends.
        return TransactionSynchronizationManager.isSynchronizationActive()
                ? write(work)
                : OpenSessions.onOneConnection(() -> work.apply(jdbc));
    }

    /** In the caller's transaction, or else in one of its own. */
    public <T> T write(Function<JdbcTemplate, T> work) {
        // A transaction manager of our own would not recognize a transaction that JPA began.
        return OpenSessions.onOneConnection(() -> TransactionSynchronizationManager.isActualTransactionActive()
                ? work.apply(jdbc)
                : LentConnection.keptDuring(dataSource, () -> ownTransaction.execute(status -> work.apply(jdbc))));
    }
}
