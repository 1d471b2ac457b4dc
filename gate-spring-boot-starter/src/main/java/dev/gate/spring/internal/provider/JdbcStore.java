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
final class JdbcStore implements UserStore {

    private final ProviderKeys keys;
    private final String tableName;
    private final RowModel model;
    private final JdbcTemplate jdbc;
    private final TransactionTemplate ownTransaction;
    private final SingletonSupplier<Table> table = SingletonSupplier.of(this::describe);
    private final SingletonSupplier<RowMapper<Object>> mapper = SingletonSupplier.of(this::findMapper);

    JdbcStore(ProviderKeys keys, ListableBeanFactory beans) {
        this.keys = keys;
        this.tableName = keys.table();
        this.model = new RowModel(keys);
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
    public Class<?> model() {
        return model.type();
    }

    @Override
    public Map<String, Slot> slots() {
        return table.obtain().columns();
    }

    @Override
    public String lacks() {
        return "the table " + Names.quote(tableName) + " has no column";
    }

    @Override
    public void verify() {
        mapper.obtain();
    }

    @Override
    public void warn(Findings findings) {
        model.warnOfUnfilled(slots().keySet(), findings);
    }

    @Override
    public @Nullable Object idOf(Object user) {
        return model.idOf(user);
    }

    @Override
    public List<Row> find(Slot where, Object value, List<Slot> wanted) {
        Table users = table.obtain();
        String sql = "select * from " + users.sqlName() + " where " + users.quote(where) + " = ?";
        return jdbc.query(sql, (row, number) -> read(row, wanted), value).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    public boolean update(Slot id, Object idValue, Slot target, @Nullable String value) {
        // A transaction manager of our own would not recognize a transaction that JPA began.
        return TransactionSynchronizationManager.isActualTransactionActive()
                ? updateRow(id, idValue, target, value)
                : Boolean.TRUE.equals(ownTransaction.execute(status -> updateRow(id, idValue, target, value)));
    }

    private boolean updateRow(Slot id, Object idValue, Slot target, @Nullable String value) {
        Table users = table.obtain();
        int rows = jdbc.update(
                "update " + users.sqlName() + " set " + users.quote(target) + " = ? where " + users.quote(id) + " = ?",
                value,
                idValue);
        if (rows > 1) {
            throw new IncorrectUpdateSemanticsDataAccessException(
                    keys.id().key() + ": " + rows + " users share one id. Name a unique column.");
        }
        return rows == 1;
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
        return Optional.ofNullable(model.idOf(user)).map(id -> new Row(user, id, values));
    }

    private RowMapper<Object> findMapper() {
        return model.mapper(slots().keySet());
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
