package dev.gate.spring.internal.provider;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.startup.Findings;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.util.function.SingletonSupplier;

/** Users in a table of the application's data source. */
final class JdbcUsers extends StoredUsers {

    private final String tableName;
    private final RowModel model;
    private final Database database;
    private final SingletonSupplier<Table> table = SingletonSupplier.of(this::describe);
    private final SingletonSupplier<RowMapper<Object>> mapper;

    JdbcUsers(ProviderKeys keys, ListableBeanFactory beans) {
        super(keys);
        this.tableName = keys.table();
        this.model = new RowModel(keys);
        this.mapper = SingletonSupplier.of(() -> model.mapper(slots().keySet()));
        Database found = Database.of(beans);
        if (found == null) {
            throw keys.fault(
                    "driver",
                    "the jdbc driver needs one DataSource bean. Set spring.datasource.url, or mark one of several as"
                            + " @Primary.");
        }
        this.database = found;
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
        return database.read(jdbc -> jdbc.query(sql, (row, number) -> read(row, wanted), value)).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    <T> T change(Slot id, Object idValue, Slot target, Function<Cell, T> work) {
        Table users = table.obtain();
        String column = users.quote(target);
        String where = " where " + users.quote(id) + " = ?";
        String update = "update " + users.sqlName() + " set " + column + " = ";
        return database.write(jdbc -> work.apply(new Cell() {
            @Override
            public List<@Nullable String> lock() {
                if (!users.locksRows()) {
                    jdbc.update(update + column + where, idValue);
                }
                String select = "select " + column + " from " + users.sqlName() + where;
                List<@Nullable String> values = new ArrayList<>();
                RowCallbackHandler collect = row -> values.add(users.read(row, target));
                jdbc.query(users.locksRows() ? select + " for update" : select, collect, idValue);
                return values;
            }

            @Override
            public int set(@Nullable String value) {
                return jdbc.update(update + "?" + where, value, idValue);
            }
        }));
    }

    private Optional<Row> read(ResultSet row, List<Slot> wanted) throws SQLException {
        Object user = Objects.requireNonNull(mapper.obtain().mapRow(row, 0));
        Map<Slot, String> values = new HashMap<>();
        for (Slot column : wanted) {
            String value = table.obtain().read(row, column);
            if (value != null) {
                values.put(column, value);
            }
        }
        return idOf(user).map(id -> new Row(user, id, values::get));
    }

    private Table describe() {
        try {
            return database.read(jdbc -> Objects.requireNonNull(
                    jdbc.execute((ConnectionCallback<Table>) connection -> Table.describe(connection, tableName))));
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
