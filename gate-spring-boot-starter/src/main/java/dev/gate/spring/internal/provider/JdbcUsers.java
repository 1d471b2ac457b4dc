package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.Findings;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.IncorrectUpdateSemanticsDataAccessException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Users in a table of the application's data source. */
final class JdbcUsers extends StoredUsers {

    private final String tableName;
    private final RowModel model;
    private final JdbcTemplate jdbc;
    private final TransactionTemplate ownTransaction;
    private final SingletonSupplier<Table> table = SingletonSupplier.of(this::describe);
    private final SingletonSupplier<RowMapper<Object>> mapper;

    JdbcUsers(ProviderKeys keys, ListableBeanFactory beans) {
        super(keys);
        this.tableName = keys.table();
        this.model = new RowModel(keys);
        this.mapper = SingletonSupplier.of(() -> model.mapper(slots().keySet()));
        DataSource dataSource = beans.getBeanProvider(DataSource.class).getIfUnique();
        if (dataSource == null) {
            throw keys.fault(
                    "driver",
                    "the jdbc driver needs one DataSource bean. Set spring.datasource.url, or mark one of several as"
                            + " @Primary.");
        }
        this.jdbc = new JdbcTemplate(dataSource);
        this.ownTransaction = new TransactionTemplate(new DataSourceTransactionManager(dataSource));
    }

    @Override
    Map<String, Slot> slots() {
        return table.obtain().columns();
    }

    @Override
    String lacks() {
        return "the table " + Names.quote(tableName) + " has no column";
    }

    @Override
    public void verify() {
        super.verify();
        mapper.obtain();
    }

    @Override
    public void warn(Findings findings) {
        model.warnOfUnfilled(slots().keySet(), findings);
    }

    @Override
    public Optional<Object> idOf(Object user) {
        return model.idOf(user);
    }

    @Override
    List<Row> find(Slot where, Object value, List<Slot> wanted) {
        Table users = table.obtain();
        String sql = "select * from " + users.sqlName() + " where " + users.quote(where) + " = ?";
        return jdbc.query(sql, (row, number) -> read(row, wanted), value).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    boolean update(Slot id, Object idValue, Slot target, @Nullable String value) {
        Table users = table.obtain();
        String sql =
                "update " + users.sqlName() + " set " + users.quote(target) + " = ? where " + users.quote(id) + " = ?";
        Supplier<Boolean> update = () -> {
            int rows = jdbc.update(sql, value, idValue);
            if (rows > 1) {
                throw new IncorrectUpdateSemanticsDataAccessException(
                        keys.id().key() + ": " + rows + " users share one id. Name a unique column.");
            }
            return rows == 1;
        };
        // A transaction manager of our own would not recognize a transaction that JPA began.
        return TransactionSynchronizationManager.isActualTransactionActive()
                ? update.get()
                : Boolean.TRUE.equals(ownTransaction.execute(status -> update.get()));
    }

    private Optional<Row> read(ResultSet row, List<Slot> wanted) throws SQLException {
        Object user = Objects.requireNonNull(mapper.obtain().mapRow(row, 0));
        Map<Slot, String> values = new HashMap<>();
        for (Slot column : wanted) {
            String value = row.getString(column.name());
            if (value != null) {
                boolean padded = table.obtain().padded().contains(column);
                values.put(column, padded ? StringUtils.trimTrailingCharacter(value, ' ') : value);
            }
        }
        return idOf(user).map(id -> new Row(user, id, values::get));
    }

    private Table describe() {
        try {
            return Objects.requireNonNull(
                    jdbc.execute((ConnectionCallback<Table>) connection -> Table.describe(connection, tableName)));
        } catch (DataAccessException e) {
            IllegalArgumentException fault = keys.fault(
                    "table",
                    Names.quote(tableName) + " cannot be read. Create the table, or correct its name. The database"
                            + " said: " + e.getMostSpecificCause().getMessage());
            fault.initCause(e);
            throw fault;
        }
    }
}
