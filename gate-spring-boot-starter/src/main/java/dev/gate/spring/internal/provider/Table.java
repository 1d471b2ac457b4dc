package dev.gate.spring.internal.provider;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * A table as the database describes it. Names are quoted in SQL, since {@code user} and {@code key} are reserved.
 *
 * @param padded the columns of fixed width, whose values come back filled up with spaces
 * @param locksRows whether the database has {@code select .. for update}
 */
record Table(String sqlName, String quoteMark, Map<String, Slot> columns, Set<Slot> padded, boolean locksRows) {

    /** The name is plain, and means what it would mean unquoted. */
    static Table describe(Connection connection, String name) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        String mark = database.getIdentifierQuoteString().strip();
        String stored = database.storesUpperCaseIdentifiers()
                ? name.toUpperCase(Locale.ROOT)
                : database.storesLowerCaseIdentifiers() ? name.toLowerCase(Locale.ROOT) : name;
        String sqlName = Arrays.stream(stored.split("\\.", -1))
                .map(part -> mark + part + mark)
                .collect(Collectors.joining("."));
        Map<String, Slot> columns = new LinkedHashMap<>();
        Set<Slot> padded = new HashSet<>();
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("select * from " + sqlName + " where 1 = 0")) {
            ResultSetMetaData shape = none.getMetaData();
            for (int i = 1; i <= shape.getColumnCount(); i++) {
                Slot column = new Slot(shape.getColumnLabel(i), typeOf(shape, i));
                columns.put(column.name(), column);
                if (shape.getColumnType(i) == Types.CHAR || shape.getColumnType(i) == Types.NCHAR) {
                    padded.add(column);
                }
            }
        }
        return new Table(sqlName, mark, columns, padded, database.supportsSelectForUpdate());
    }

    /** Slots are found by plain names only, so none holds a quote mark. */
    String quote(Slot column) {
        return quoteMark + column.name() + quoteMark;
    }

    @Nullable
    String read(ResultSet row, Slot column) throws SQLException {
        String value = row.getString(column.name());
        return value != null && padded.contains(column) ? StringUtils.trimTrailingCharacter(value, ' ') : value;
    }

    private static @Nullable KeyType typeOf(ResultSetMetaData shape, int column) throws SQLException {
        String typeName = shape.getColumnTypeName(column);
        if ("uuid".equalsIgnoreCase(typeName)) {
            return KeyType.UNIQUE_ID;
        }
        return switch (shape.getColumnType(column)) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.NUMERIC, Types.DECIMAL ->
                KeyType.ANY_NUMBER;
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR ->
                KeyType.TEXT;
            default -> "citext".equalsIgnoreCase(typeName) ? KeyType.TEXT : null;
        };
    }
}
