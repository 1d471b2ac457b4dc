package dev.gate.spring.internal.guard.token;

import dev.gate.internal.names.Names;
import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.internal.guard.Secrets;
import dev.gate.spring.internal.provider.Database;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.support.GeneratedKeyHolder;

/**
 * The SQL for one guard's rows. Owners are compared again in Java, and rows are deleted only by id, since a collation
 * may take one owner for another.
 */
final class TokenTable {

    private static final int SECONDS_FOR_LAST_USE = 2;

    private final Database database;
    private final TableSettings settings;
    private final Columns columns;
    private final String select;

    TokenTable(TableSettings settings) {
        Database found = Database.of(settings.guard().context());
        if (found == null) {
            throw settings.fault(
                    "table",
                    "a table of tokens needs one DataSource bean. Set spring.datasource.url, or mark one of several"
                            + " as @Primary.");
        }
        this.database = found;
        this.settings = settings;
        this.columns = describe(found, settings);
        this.select = "select id, tokenable_type, tokenable_id, name, token, abilities, "
                + Stream.of(columns.createdAt(), columns.expiresAt(), columns.lastUsedAt())
                        .map(Column::selected)
                        .collect(Collectors.joining(", "))
                + ", case when expires_at is null then 0 else 1 end as expires from " + settings.table() + " where ";
    }

    private static Columns describe(Database database, TableSettings settings) {
        ConnectionCallback<Columns> describe = connection -> Columns.describe(connection, settings);
        try {
            return database.read(jdbc -> Objects.requireNonNull(jdbc.execute(describe)));
        } catch (DataAccessException e) {
            IllegalArgumentException fault = settings.fault(
                    "table",
                    Names.quote(settings.table()) + " cannot be read. Create the table, or correct its name. "
                            + Columns.DDL + " The database said: "
                            + e.getMostSpecificCause().getMessage());
            fault.initCause(e);
            throw fault;
        }
    }

    Columns columns() {
        return columns;
    }

    Optional<TokenRow> find(TableSecret secret) {
        Long id = secret.id();
        List<TokenRow> rows = (id == null ? query("token = ?", secret.hash()) : query("id = ?", id))
                .stream().filter(row -> Secrets.same(secret.hash(), row.hash())).toList();
        return rows.size() == 1 ? Optional.of(rows.get(0)) : Optional.empty();
    }

    /** From the oldest to the newest. */
    List<TokenRow> ownedBy(String ownerId) {
        return query("tokenable_type = ? and tokenable_id = ? order by id", settings.ownerType(), owner(ownerId))
                .stream()
                .filter(row -> row.ownerId().equals(ownerId))
                .toList();
    }

    /** Returns the new row's id. */
    long insert(String ownerId, String name, String hash, String abilities, Instant now, @Nullable Instant expiresAt) {
        String sql = "insert into " + settings.table()
                + " (tokenable_type, tokenable_id, name, token, abilities, expires_at, created_at, updated_at)"
                + " values (?, ?, ?, ?, ?, " + columns.expiresAt().placeholder() + ", "
                + columns.createdAt().placeholder() + ", " + columns.updatedAt().placeholder() + ")";
        var values = new ArgumentPreparedStatementSetter(new Object[] {
            settings.ownerType(),
            owner(ownerId),
            name,
            hash,
            Objects.requireNonNull(columns.abilities().bind(abilities)),
            expiresAt == null
                    ? new SqlParameterValue(Types.TIMESTAMP, null)
                    : columns.expiresAt().bind(expiresAt),
            columns.createdAt().bind(now),
            columns.updatedAt().bind(now)
        });
        GeneratedKeyHolder key = new GeneratedKeyHolder();
        String[] id = {columns.id().name()};
        return database.write(jdbc -> {
            jdbc.update(
                    connection -> {
                        PreparedStatement statement = connection.prepareStatement(sql, id);
                        values.setValues(statement);
                        return statement;
                    },
                    key);
            return Objects.requireNonNull(key.getKey(), "The database gave the token no id.")
                    .longValue();
        });
    }

    /** Returns how many of them were still there. */
    int delete(List<TokenRow> rows) {
        String sql = "delete from " + settings.table() + " where id = ?";
        return rows.isEmpty()
                ? 0
                : database.write(jdbc -> rows.stream()
                        .mapToInt(row -> jdbc.update(sql, row.token().id()))
                        .sum());
    }

    /** Notes a use, unless another node has noted one after {@code stale}. It does not wait long for a locked row. */
    void markUsed(long id, Instant now, Instant stale) {
        Column lastUse = columns.lastUsedAt();
        String sql = "update " + settings.table() + " set last_used_at = " + lastUse.placeholder() + ", updated_at = "
                + columns.updatedAt().placeholder() + " where id = ? and (last_used_at is null or last_used_at <= "
                + lastUse.placeholder() + ")";
        Object[] values = {lastUse.bind(now), columns.updatedAt().bind(now), id, lastUse.bind(stale)};
        PreparedStatementCallback<Integer> update = statement -> {
            new ArgumentPreparedStatementSetter(values).setValues(statement);
            int usual = statement.getQueryTimeout();
            statement.setQueryTimeout(SECONDS_FOR_LAST_USE);
            try {
                return statement.executeUpdate();
            } finally {
                // H2 keeps a statement's timeout for the whole connection.
                statement.setQueryTimeout(usual);
            }
        };
        database.write(jdbc -> Objects.requireNonNull(jdbc.execute(sql, update)));
    }

    private Object owner(String ownerId) {
        Object value = columns.ownerId().bind(ownerId);
        if (value == null) {
            throw new IllegalStateException(settings.guard().key("table")
                    + ": the column \"tokenable_id\" cannot hold the id " + Names.quote(ownerId)
                    + ". Give it the type of the users' ids.");
        }
        return value;
    }

    private List<TokenRow> query(String where, Object... values) {
        return database.read(jdbc -> jdbc.query(select + where, (row, number) -> read(row), values)).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<TokenRow> read(ResultSet row) throws SQLException {
        String ownerId = columns.ownerId().text(row);
        if (ownerId == null || !settings.ownerType().equals(columns.ownerType().text(row))) {
            return Optional.empty();
        }
        List<String> entries = AbilityList.parse(columns.abilities().text(row));
        Instant createdAt = columns.createdAt().time(row);
        // MariaDB's zero date is read as null, and must not pass for "never".
        Instant expiresAt = row.getInt("expires") == 0
                ? null
                : Objects.requireNonNullElse(columns.expiresAt().time(row), Instant.EPOCH);
        ApiToken token = new ApiToken(
                row.getLong("id"),
                Objects.requireNonNullElse(columns.name().text(row), ""),
                new LinkedHashSet<>(entries),
                createdAt,
                settings.expiry(createdAt, expiresAt),
                columns.lastUsedAt().time(row));
        String hash = Objects.requireNonNullElse(columns.token().text(row), "");
        return Optional.of(new TokenRow(token, ownerId, hash, entries));
    }
}
