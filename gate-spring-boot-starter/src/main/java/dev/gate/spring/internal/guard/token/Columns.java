package dev.gate.spring.internal.guard.token;

import dev.gate.internal.names.Names;
import dev.gate.spring.internal.guard.token.Column.Kind;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The ten columns of Laravel Sanctum's table. */
record Columns(
        Column id,
        Column ownerType,
        Column ownerId,
        Column name,
        Column token,
        Column abilities,
        Column lastUsedAt,
        Column expiresAt,
        Column createdAt,
        Column updatedAt) {

    static final String DDL = "The starter's jar has the DDL in dev/gate/spring/guard/schema-<database>.sql, for h2,"
            + " postgresql and mariadb.";

    private static final Set<Kind> TEXT = Set.of(Kind.TEXT, Kind.PADDED_TEXT);
    private static final Set<Kind> ID = Set.of(Kind.NUMBER, Kind.UNIQUE_ID, Kind.TEXT, Kind.PADDED_TEXT);
    private static final Set<Kind> TIME = Set.of(Kind.TIME, Kind.ZONED_TIME, Kind.SESSION_TIME);

    /** Throws an {@link IllegalArgumentException} for a column that is missing, or cannot hold its values. */
    static Columns describe(Connection connection, TableSettings settings) throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        Map<String, Column> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("select * from " + settings.table() + " where 1 = 0")) {
            ResultSetMetaData shape = none.getMetaData();
            for (int i = 1; i <= shape.getColumnCount(); i++) {
                all.put(shape.getColumnLabel(i), Column.describe(shape, i, product));
            }
        }
        Found found = new Found(all, settings);
        Columns columns = new Columns(
                found.require("id", Set.of(Kind.NUMBER), "a number"),
                found.require("tokenable_type", TEXT, "text"),
                found.require("tokenable_id", ID, "a number, a UUID or text"),
                found.require("name", TEXT, "text"),
                found.require("token", TEXT, "text"),
                found.require("abilities", Set.of(Kind.TEXT, Kind.JSON), "text"),
                found.require("last_used_at", TIME, "a date with a time"),
                found.require("expires_at", TIME, "a date with a time"),
                found.require("created_at", TIME, "a date with a time"),
                found.require("updated_at", TIME, "a date with a time"));
        if (columns.token.width() < 64) {
            throw settings.fault("table", "the column \"token\" is too short for a hash. Give it 64 characters.");
        }
        if (columns.ownerType.width() < settings.ownerType().length()) {
            throw settings.fault(
                    "owner-type",
                    Names.quote(settings.ownerType())
                            + " is too long for the column \"tokenable_type\". Shorten it, or widen the column.");
        }
        return columns;
    }

    private record Found(Map<String, Column> all, TableSettings settings) {

        Column require(String name, Set<Kind> kinds, String wanted) {
            Column column = all.get(name);
            if (column == null || !kinds.contains(column.kind())) {
                throw settings.fault(
                        "table",
                        Names.quote(settings.table()) + " has no column " + Names.quote(name)
                                + (column == null ? ". Add it. " : " that holds " + wanted + ". Change its type. ")
                                + DDL);
            }
            return column;
        }
    }
}
