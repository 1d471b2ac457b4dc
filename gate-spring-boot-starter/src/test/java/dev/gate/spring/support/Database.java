package dev.gate.spring.support;

import static org.junit.jupiter.api.Assumptions.abort;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * An empty database of one test class's own, with its server's default collation. Closing drops it.
 *
 * <p>Servers are found through {@code GATE_POSTGRES_URL} and {@code GATE_MARIADB_URL}: JDBC URLs with the credentials
 * of a user that may create databases. {@code .ci/servers} starts them.
 */
public record Database(Kind kind, String name, String url) implements AutoCloseable {

    /** The databases that Gate is tested on. */
    public enum Kind {
        H2,
        POSTGRES,
        MARIADB;

        /** With no such server the test is skipped, or fails if {@code GATE_CI} is true. */
        public Database create() {
            String name = "gate_" + UUID.randomUUID().toString().replace("-", "");
            if (this == H2) {
                return new Database(this, name, "jdbc:h2:mem:" + name + ";DB_CLOSE_DELAY=-1;USER=sa");
            }
            execute(serverUrl(), "create database " + name);
            return new Database(this, name, serverUrl().replaceFirst("(//[^/?]*)[^?]*", "$1/" + name));
        }

        private String serverUrl() {
            String variable = "GATE_" + name() + "_URL";
            String url = System.getenv(variable);
            if (url != null && !url.isBlank()) {
                return url;
            }
            String message = variable + " is not set. Start the servers with: eval \"$(.ci/servers start)\"";
            if ("true".equals(System.getenv("GATE_CI"))) {
                throw new AssertionError(message);
            }
            return abort(message);
        }
    }

    /** For setting up and looking on: each statement has a connection of its own, outside any transaction. */
    public JdbcTemplate jdbc() {
        return new JdbcTemplate(new DriverManagerDataSource(url));
    }

    /** What points a {@link TestApp} at this database. The test makes the schema. */
    public String[] properties() {
        return new String[] {"spring.datasource.url=" + url, "spring.jpa.hibernate.ddl-auto=none"};
    }

    @Override
    public void close() {
        switch (kind) {
            case H2 -> execute(url, "shutdown");
            case POSTGRES -> execute(kind.serverUrl(), "drop database " + name + " with (force)");
            case MARIADB -> execute(kind.serverUrl(), "drop database " + name);
        }
    }

    /** Without the URL, which holds a password. */
    @Override
    public String toString() {
        return kind + " " + name;
    }

    private static void execute(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }
}
