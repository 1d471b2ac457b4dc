package dev.gate.spring.internal.datarest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.gate.spring.fixture.Logins;
import dev.gate.spring.internal.datarest.Blog.Entry;
import dev.gate.spring.internal.datarest.DataRestVerificationTest.Guarded;
import dev.gate.spring.internal.datarest.DataRestVerificationTest.Open;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.config.YamlPropertiesFactoryBean;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.data.util.Streamable;
import org.springframework.jdbc.core.JdbcTemplate;

/** The routes that start-up shows, pasted into an application as they are. */
class DataRestRoutesTest {

    private static final String JSON = "application/json";
    private static final String UNCHANGED = "alice first [1]";

    private static String[] routes;
    private static TestApp app;

    @BeforeAll
    static void start() {
        String fault =
                catchThrowable(() -> Blog.with(Guarded.class).start().close()).getMessage();
        YamlPropertiesFactoryBean yaml = new YamlPropertiesFactoryBean();
        yaml.setResources(new ByteArrayResource(
                fault.substring(fault.indexOf("gate.routes:")).getBytes(StandardCharsets.UTF_8)));
        Properties shown = yaml.getObject();
        routes = shown.entrySet().stream().map(Object::toString).toArray(String[]::new);
        app = Blog.with(Open.class).properties(routes).start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @BeforeEach
    void store() {
        app.bean(JdbcTemplate.class).execute("""
                delete from entry_tags; delete from entry; delete from tag;
                insert into tag (id) values (1), (2);
                insert into entry (id, author, title) values (1, 'alice', 'first'), (2, 'bob', 'second');
                insert into entry_tags (entry_id, tags_id) values (1, 1)""");
    }

    private static int send(String user, String method, String path, String type, String body) {
        return app.client()
                .basic(user, Logins.PASSWORD)
                .send(method, path, type, body)
                .status();
    }

    private static String firstEntry() {
        JdbcTemplate database = app.bean(JdbcTemplate.class);
        return database.queryForObject("select author || ' ' || title from entry where id = 1", String.class) + " "
                + database.queryForList("select tags_id from entry_tags where entry_id = 1 order by 1", Long.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PATCH  | /api/entries/1        | application/json            | {"author": "bob"}
            PATCH  | /api/entries/1        | application/json-patch+json | [{"op": "replace", "path": "/author", "value": "bob"}]
            PUT    | /api/entries/1        | application/json            | {"author": "bob", "title": "mine"}
            POST   | /api/entries          | application/json            | {"id": 1, "author": "bob"}
            PUT    | /api/entries/1/tags   | text/uri-list               | /api/tags/2
            POST   | /api/entries/1/tags   | text/uri-list               | /api/tags/2
            PATCH  | /api/entries/1/tags   | text/uri-list               | /api/tags/2
            DELETE | /api/entries/1/tags/1 | text/uri-list               | /api/tags/1
            """)
    void strangerIsRefusedWhatTheAuthorMayDo(String method, String path, String type, String body) {
        assertThat(send("bob", method, path, type, body)).isEqualTo(403);
        assertThat(firstEntry()).isEqualTo(UNCHANGED);

        assertThat(send("alice", method, path, type, body)).isBetween(200, 204);
        assertThat(firstEntry()).isNotEqualTo(UNCHANGED);
    }

    @ParameterizedTest
    @CsvSource({"PUT, /api/entries/2", "PATCH, /api/entries/2", "PUT, /api/entries/9"})
    void idInTheBodyDoesNotLeadToAnotherRow(String method, String path) {
        send("bob", method, path, JSON, "{\"id\": 1, \"author\": \"bob\"}");

        assertThat(firstEntry()).isEqualTo(UNCHANGED);
    }

    @Test
    void newRowIsStillCreated() {
        assertThat(send("bob", "POST", "/api/entries", JSON, "{\"id\": 3, \"author\": \"bob\"}"))
                .isEqualTo(201);
        assertThat(app.bean(Open.class).findById(3L))
                .map((Entry entry) -> entry.author)
                .contains("bob");
    }

    @Test
    void resourceWithoutARouteIsAsBefore() {
        assertThat(send("bob", "POST", "/api/tags", JSON, "{\"id\": 2}")).isEqualTo(201);
    }

    @Test
    void routeThatReadsTheIdAsASlugDoesNotLetAnotherRowBeWritten() {
        try (TestApp slugs =
                Blog.with(Open.class, ByTitle.class).properties(routes).start()) {
            JdbcTemplate database = slugs.bean(JdbcTemplate.class);
            database.execute("insert into entry (id, author, title) values (1, 'alice', 'first'), (2, 'bob', '1')");
            Client bob = slugs.client().basic("bob", Logins.PASSWORD);

            assertThat(bob.send("PATCH", "/api/entries/1", JSON, "{\"author\": \"bob\"}")
                            .status())
                    .isEqualTo(403);
            assertThat(bob.send("POST", "/api/entries", JSON, "{\"id\": 1, \"author\": \"bob\"}")
                            .status())
                    .isEqualTo(404);
            assertThat(database.queryForObject("select author from entry where id = 1", String.class))
                    .isEqualTo("alice");
        }
    }

    @Test
    void annotationMayStayBesideTheRoutes() {
        try (TestApp both = Blog.with(Guarded.class).properties(routes).start()) {
            assertThat(both.context().isActive()).isTrue();
        }
    }

    record ByTitle(Open entries) implements Converter<String, Entry> {
        @Override
        public Entry convert(String title) {
            return Streamable.of(entries.findAll()).filter(entry -> title.equals(entry.title)).stream()
                    .findFirst()
                    .orElseThrow();
        }
    }
}
