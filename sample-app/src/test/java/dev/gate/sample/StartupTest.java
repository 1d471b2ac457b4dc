package dev.gate.sample;

import static dev.gate.sample.RunningSite.ALICE;
import static dev.gate.sample.RunningSite.MANAGER;
import static dev.gate.sample.RunningSite.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URI;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Starts the sample in each way that its documentation names. */
@ExtendWith(OutputCaptureExtension.class)
class StartupTest {

    private static final String WARNING = "the demo key, which is no secret";
    private static final String KEY = "a-key-that-only-this-test-knows-of";

    @Test
    void withNoKeyItStartsAndSaysThatTheDemoKeyIsNoSecret(CapturedOutput log) {
        assumeTrue(System.getenv("APP_KEY") == null, "APP_KEY is set.");

        start().close();

        assertThat(log).contains(WARNING, "APP_KEY");
    }

    @Test
    void keyOfItsOwnEndsTheWarningAndStaysOutOfTheLog(CapturedOutput log) {
        start("--APP_KEY=" + KEY).close();

        assertThat(log).contains("Inkwell is at").doesNotContain(WARNING, KEY);
    }

    @Test
    void withNoProfileNothingLooksForRedis() {
        try (ConfigurableApplicationContext site = start()) {
            assertThat(site.getBeanDefinitionNames()).noneMatch(name -> name.matches("(?i).*(redis|lettuce).*"));
        }
    }

    @Test
    void postgresProfileServesEveryGuardFromAFreshDatabase() throws SQLException {
        try (Servers.Database database = Servers.newPostgresDatabase();
                ConfigurableApplicationContext site = start(
                        "--spring.profiles.active=postgres",
                        "--spring.datasource.url=" + database.url(),
                        "--spring.datasource.username=" + database.user())) {
            assertThat(site.getBean(JdbcClient.class)
                            .sql("select current_database()")
                            .query(String.class)
                            .single())
                    .isEqualTo(database.name());
            useEveryGuard(URI.create("http://localhost:" + site.getEnvironment().getProperty("local.server.port")));
        }
    }

    private static void useEveryGuard(URI site) {
        Visitor visitor = new Visitor(site);
        visitor.submit("/login", Map.of("username", ALICE, "password", PASSWORD, "remember", "on"));
        assertThat(visitor.restarted().open("/posts/new").uri()).hasPath("/posts/new");

        ApiClient api = new ApiClient(site, Map.of("Authorization", "Bearer " + visitor.createToken()));
        assertThat(api.put("/api/posts/1", "{\"title\": \"Re\\u0000vised\", \"body\": \"Text.\"}")
                        .statusCode())
                .isEqualTo(200);

        assertThat(visitor.open("/").body())
                .contains("Notes for a talk on paging")
                .doesNotContain("In defence of");
        assertThat(new Visitor(site).open("/?page=2").body()).contains("Page 2 of 2", "Welcome to Inkwell");
        assertThat(visitor.open("/?q=HALF+an%00+idea").body()).contains("Half an idea about comments");
        assertThat(new Visitor(site).open("/?q=half+an+idea").body()).contains("No post has that text.");
        assertThat(visitor.open("/?q=%25").body()).contains("No post has that text.");
        Visitor reviewer = new Visitor(site);
        reviewer.signIn(RunningSite.BOB, PASSWORD);
        assertThat(reviewer.open("/").body())
                .contains("Notes for a talk on paging")
                .doesNotContain("Half an idea");
        assertThat(reviewer.open("/publications/field-notes").body())
                .contains("/posts/2/delete")
                .doesNotContain("/posts/1/delete");
        assertThat(reviewer.open("/publications/night-desk/posts/2").statusCode())
                .isEqualTo(404);
        assertThat(reviewer.open("/publications/nul%00").statusCode()).isIn(400, 404);

        assertThat(visitor.signInAsStaff("nul\0@example.com", PASSWORD).body()).contains("do not match an account");
        visitor.signInAsStaff(MANAGER, PASSWORD);
        assertThat(visitor.submit("/admin/posts/1/lock", Map.of()).body()).contains("“Revised” is locked.");
        assertThat(api.delete("/api/posts/1").statusCode()).isEqualTo(403);

        visitor.submit("/account/token/revoke", Map.of());
        assertThat(api.delete("/api/posts/1").statusCode()).isEqualTo(401);
    }

    private static ConfigurableApplicationContext start(String... arguments) {
        return new SpringApplicationBuilder(SampleApplication.class)
                .properties("server.port=0")
                .run(arguments);
    }
}
