package dev.gate.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URI;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/** The outside servers. Without one a test is skipped, or fails if {@code GATE_CI} is true. */
final class Servers {

    private Servers() {}

    static URI redis() {
        return URI.create(address("GATE_REDIS_URL"));
    }

    static Database newPostgresDatabase() throws SQLException {
        String server = address("GATE_POSTGRES_URL");
        String name = "inkwell_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection connection = DriverManager.getConnection(server);
                Statement sql = connection.createStatement()) {
            sql.execute("create database " + name);
            return new Database(server, name, connection.getMetaData().getUserName());
        }
    }

    private static String address(String variable) {
        String address = System.getenv(variable);
        String missing = variable + " is not set. Start the servers with: eval \"$(.ci/servers start)\"";
        assumeTrue(address != null || "true".equals(System.getenv("GATE_CI")), missing);
        assertThat(address).as(missing).isNotNull();
        return address;
    }

    /** An empty database of one test's own. Closing drops it. */
    record Database(String server, String name, String user) implements AutoCloseable {

        String url() {
            return server.replaceFirst("(//[^/]+/)[^?]*", "$1" + name);
        }

        @Override
        public void close() throws SQLException {
            try (Connection connection = DriverManager.getConnection(server);
                    Statement sql = connection.createStatement()) {
                sql.execute("drop database " + name + " with (force)");
            }
        }
    }
}
