package dev.gate.spring.internal.guard.token;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gate.spring.support.Database;
import dev.gate.spring.support.Database.Kind;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

/** The {@link Workshop}'s tables, as another program sees them. Times pass as text in UTC, as Laravel sends them. */
final class Tables implements AutoCloseable {

    static final String OWN = "personal_access_tokens";
    static final String SANCTUM = "sanctum_tokens";
    static final UUID DEVICE = UUID.fromString("9b2f6c1e-55d3-4c0a-8f6b-7a1d2e3c4b5a");

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneOffset.UTC);

    final JdbcTemplate jdbc;

    private final Kind kind;
    private final SingleConnectionDataSource connection;

    Tables(Database database) {
        kind = database.kind();
        connection = new SingleConnectionDataSource(database.url(), true);
        jdbc = new JdbcTemplate(connection);
        if (kind == Kind.MARIADB) {
            jdbc.execute("set time_zone = '+00:00'");
        }
        String uuid = by("uuid", "uuid", "char(36)");
        jdbc.execute("create table members"
                + " (id bigint primary key, username varchar(40), enabled boolean, api_token varchar(80))");
        jdbc.execute("create table devices (id " + uuid + " primary key)");
        jdbc.execute("create table teams (id varchar(40) primary key)");
        jdbc.execute("insert into devices values ('" + DEVICE + "')");
        jdbc.execute("insert into teams values ('acme')");
        new ResourceDatabasePopulator(new ClassPathResource(
                        "dev/gate/spring/guard/schema-" + by("h2", "postgresql", "mariadb") + ".sql"))
                .execute(connection);
        createAsSanctum(SANCTUM, by("bigint", "bigint", "bigint unsigned"));
        createAsSanctum("device_tokens", uuid);
        createAsSanctum("text_tokens", "varchar(255)");
        String time = by("timestamp with time zone", "timestamptz", "datetime(6)");
        jdbc.execute("create table typed_tokens (id " + by("int auto_increment", "serial", "int auto_increment")
                + " primary key, tokenable_type char(20), tokenable_id numeric(19), name text, token char(64),"
                + " abilities " + by("clob", "jsonb", "json") + ", last_used_at " + time + ", expires_at " + time
                + ", created_at " + time + ", updated_at " + time + ")");
    }

    /** With the types that Laravel's grammars give the columns of Sanctum's migration. Laravel has none for H2. */
    private void createAsSanctum(String table, String ownerId) {
        String time = by("timestamp(0)", "timestamp(0) without time zone", "timestamp") + " null";
        jdbc.execute("create table " + table + " (id "
                + by("bigint auto_increment", "bigserial", "bigint unsigned not null auto_increment")
                + " primary key, tokenable_type varchar(255) not null, tokenable_id " + ownerId + " not null,"
                + " name varchar(255) not null, token varchar(64) not null unique, abilities text null,"
                + " last_used_at " + time + ", expires_at " + time + ", created_at " + time + ", updated_at " + time
                + ")" + by("", "", " default character set utf8mb4 collate 'utf8mb4_unicode_ci'"));
    }

    private String by(String h2, String postgres, String mariaDb) {
        return switch (kind) {
            case H2 -> h2;
            case POSTGRES -> postgres;
            case MARIADB -> mariaDb;
        };
    }

    void reset() {
        for (String table : List.of("members", OWN, SANCTUM, "device_tokens", "text_tokens", "typed_tokens")) {
            jdbc.execute("delete from " + table);
        }
        jdbc.execute("insert into members (id, username, enabled) values (1, 'ann', true), (2, 'bob', true)");
    }

    /** Writes a row as Sanctum's {@code createToken} does. */
    Row insert(String table, String ownerType, Object ownerId, String random, String abilities) {
        String now = literal(Instant.now());
        jdbc.update(
                "insert into " + table
                        + " (tokenable_type, tokenable_id, name, token, abilities, created_at, updated_at)"
                        + " values (?, '" + ownerId + "', 'phone', ?, ?, " + now + ", " + now + ")",
                ownerType,
                sha256(random),
                abilities);
        long id = jdbc.queryForObject("select id from " + table + " where token = ?", Long.class, sha256(random));
        return new Row(table, id, id + "|" + random);
    }

    Row insert(String table, String ownerType, Object ownerId) {
        return insert(table, ownerType, ownerId, UUID.randomUUID().toString(), "[\"*\"]");
    }

    void setTime(String table, long id, String column, Instant time) {
        jdbc.update("update " + table + " set " + column + " = " + literal(time) + " where id = ?", id);
    }

    Instant time(String table, long id, String column) {
        String text = jdbc.queryForObject(
                "select cast(" + column + " as char(19)) from " + table + " where id = ?", String.class, id);
        return text == null ? null : TIME.parse(text, Instant::from);
    }

    int count(String table) {
        return jdbc.queryForObject("select count(*) from " + table, Integer.class);
    }

    private static String literal(Instant time) {
        return time == null ? "null" : "'" + TIME.format(time) + "'";
    }

    static String sha256(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        connection.destroy();
    }

    record Row(String table, long id, String secret) {}
}
