package dev.gate.sample;

import static dev.gate.sample.RunningSite.ALICE;
import static dev.gate.sample.RunningSite.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.sql.SQLException;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Starts the sample on a database whose tokens are still in a column of the users' table. */
class TokenMigrationTest {

    private static final String TOKEN = "mX3vQ9tLr0aKc7ZpYb1sN5uHwE2dGj8fT4oViC6xBqA";
    private static final String HASH = "dbaaae45fface1607d9b431a49d32df075ee7855a736f5c9baf5330595a58b9c";

    @Test
    void columnTokenKeepsWorkingOnH2() {
        migrateAndUse("jdbc:h2:mem:column-tokens;DB_CLOSE_DELAY=-1", "sa");
    }

    @Test
    void columnTokenKeepsWorkingOnPostgres() throws SQLException {
        try (Servers.Database database = Servers.newPostgresDatabase()) {
            migrateAndUse(database.url(), database.user());
        }
    }

    private static void migrateAndUse(String url, String user) {
        DriverManagerDataSource database = new DriverManagerDataSource(url, user, "");
        JdbcTemplate sql = new JdbcTemplate(database);
        Flyway.configure().dataSource(database).target("8").load().migrate();
        sql.update("update users set api_token = ? where email = ?", HASH, ALICE);
        sql.update("update users set email = 'Bob@Example.com' where name = 'Bob'");
        sql.update("update users set email = 'bob@example.com' where name = 'Erin'");

        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(SampleApplication.class)
                .run("--server.port=0", "--spring.datasource.url=" + url, "--spring.datasource.username=" + user)) {
            URI site = URI.create("http://localhost:" + context.getEnvironment().getProperty("local.server.port"));
            ApiClient api = new ApiClient(site, Map.of("Authorization", "Bearer " + TOKEN));
            Visitor alice = new Visitor(site);
            alice.signIn(ALICE, PASSWORD);

            assertThat(sql.queryForList("select token from personal_access_tokens", String.class))
                    .containsExactly(HASH);
            assertThat(new Visitor(site).signIn("Bob@Example.com", PASSWORD).body())
                    .contains("class=\"name\">Bob");
            assertThat(new Visitor(site).signIn("BOB@example.com", PASSWORD).body())
                    .contains("class=\"name\">Erin");
            assertThat(api.patch("/api/posts/1", "{\"title\": \"Revised\", \"version\": 0}")
                            .body())
                    .contains("Revised", "\"version\":1");
            assertThat(api.delete("/api/posts/1").statusCode()).isEqualTo(204);
            assertThat(alice.open("/account/token").body()).contains("Read and write", "Never expires.", "Last used");

            alice.createToken();
            assertThat(api.post("/api/posts", "{}").statusCode())
                    .as("issueToken replaces it, as it did in the column")
                    .isEqualTo(401);
        }
    }
}
