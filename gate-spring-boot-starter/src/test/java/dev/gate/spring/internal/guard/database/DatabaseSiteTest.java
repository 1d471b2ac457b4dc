package dev.gate.spring.internal.guard.database;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.SessionGuard;
import dev.gate.spring.guard.TokenGuard;
import dev.gate.spring.internal.guard.site.Browser;
import dev.gate.spring.internal.guard.site.Probes;
import dev.gate.spring.internal.guard.site.Table;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.authentication.event.AuthenticationSuccessEvent;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Guards on real tables, with numbers, UUIDs and text as ids, and with no password encoder of the application's. */
class DatabaseSiteTest {

    private static final String LARAVEL_HASH = Table.hash(PASSWORD).replace("$2a$", "$2y$");
    private static final String REMEMBER_TOKEN = "r".repeat(60);
    private static final Operator OLGA = new Operator();

    @AutoClose
    private static TestApp app;

    private final Browser browser = new Browser(app, "/open/csrf");
    private final JdbcTemplate jdbc = app.bean(JdbcTemplate.class);

    @BeforeAll
    static void start() {
        app = TestApp.of(Entities.class, Probes.class, OlgasPages.class)
                .withJpa()
                .properties("spring.config.import=classpath:guards/database.yml")
                .start();
        JdbcTemplate jdbc = app.bean(JdbcTemplate.class);
        jdbc.update(
                "insert into users (name, email, password, remember_token) values ('Ada', 'ada@example.com', ?, ?)",
                LARAVEL_HASH,
                REMEMBER_TOKEN);
        jdbc.update("insert into clerks values ('a|b.é', 'carl', ?)", "{noop}" + PASSWORD);
        OLGA.username = "olga";
        OLGA.password = "{bcrypt}" + Table.hash(PASSWORD);
        app.bean(TransactionTemplate.class)
                .executeWithoutResult(
                        transaction -> app.bean(EntityManager.class).persist(OLGA));
    }

    @Test
    void laravelsUsersSignInAndAreRememberedWithNoChangeToTheirRows() {
        List<Map<String, Object>> rows = jdbc.queryForList("select * from users");

        assertThat(browser.post("/login", "username", "ada@example.com", "password", "wrong")
                        .header("Location"))
                .endsWith("/login?error");
        browser.signInRemembered("/login", "ada@example.com");
        browser.dropSession();

        assertThat(browser.read("/me")).isEqualTo("web: Reader[id=1, name=Ada]");
        assertThat(jdbc.queryForList("select * from users")).isEqualTo(rows);
    }

    @Test
    void idsMayBeUuidsOrText() {
        browser.signIn("/admin/login", "olga");
        browser.signIn("/staff/login", "carl");

        assertThat(browser.read("/admin/facts?of=admin")).contains("id=" + OLGA.id);
        assertThat(browser.read("/staff/facts?of=staff")).contains("id=a|b.é");
    }

    @Test
    void cookieWithAnIdThatIsNoNumberIsAGuest() {
        String cookie = "remember_web=1.bm8.99999999999." + "0".repeat(64);
        assertThat(app.client().header("Cookie", cookie).get("/open/me").body()).isEqualTo("web: guest");
    }

    @Test
    void requestRunsOneStatementForEachGuardThatItAsks() {
        browser.signIn("/login", "ada@example.com");
        browser.signIn("/admin/login", "olga");
        browser.signIn("/staff/login", "carl");
        Client api = app.client().bearer(app.bean(Guards.class).token("api").issueToken(OLGA));

        assertThat(statements(browser.client(), "/open/nothing")).isZero();
        assertThat(statements(browser.client(), "/admin/users?of=admin,admin")).isEqualTo(1);
        assertThat(statements(browser.client(), "/users?of=web,admin,staff,web,admin,staff"))
                .isEqualTo(3);
        assertThat(statements(api, "/api/users?of=api,api")).isEqualTo(1);
    }

    @Test
    void savingTheCallersUserNeitherLosesANewTokenNorRevivesARevokedOne() {
        TokenGuard tokens = app.bean(Guards.class).token("api");
        Client api = app.client().bearer(tokens.issueToken(OLGA));
        save(OLGA);
        assertThat(api.get("/api/me").body()).isEqualTo("api: operator olga");

        tokens.revokeToken(OLGA);
        save(OLGA);
        assertThat(api.get("/api/me").status()).isEqualTo(401);
    }

    @Test
    void savingTheCallersUserNeitherLosesACookieNorRevivesARevokedOne() {
        browser.post("/open/olga");
        Client remembered = app.client()
                .header("Cookie", "remember_admin=" + browser.client().cookie("remember_admin"));
        save(OLGA);
        assertThat(remembered.get("/open/users?of=admin").body()).isEqualTo("operator olga");

        Client copy = app.client()
                .header("Cookie", "remember_admin=" + browser.client().cookie("remember_admin"));
        browser.post("/open/olga", "leave", "");
        save(OLGA);
        assertThat(copy.get("/open/users?of=admin").body()).isEqualTo("guest");
    }

    @Test
    void savingTheCallersUserDoesNotSignOtherDevicesBackIn() {
        browser.post("/open/olga");
        Browser phone = new Browser(app, "/open/csrf");
        phone.signInRemembered("/admin/login", "olga");

        assertThat(browser.post("/open/olga-alone").body()).isEqualTo("true");
        save(OLGA);

        assertThat(phone.read("/open/users?of=admin")).isEqualTo("guest");
        assertThat(browser.read("/open/remembered?of=admin")).isEqualTo("false");
        browser.dropSession();
        assertThat(browser.read("/open/users?of=admin")).isEqualTo("operator olga");
    }

    @Test
    void twoFirstRememberedLoginsAtOnceShareOneToken() {
        jdbc.update("insert into users (name, email, password) values ('Bea', 'bea@example.com', ?)", LARAVEL_HASH);
        Browser phone = new Browser(app, "/open/csrf");
        AtomicBoolean first = new AtomicBoolean(true);
        ApplicationListener<ApplicationEvent> overtake = event -> {
            if (event instanceof AuthenticationSuccessEvent && first.getAndSet(false)) {
                phone.signInRemembered("/login", "bea@example.com");
            }
        };
        app.context().addApplicationListener(overtake);
        browser.signInRemembered("/login", "bea@example.com");
        app.context().removeApplicationListener(overtake);

        for (Browser device : List.of(browser, phone)) {
            device.dropSession();
            assertThat(device.read("/me")).contains("name=Bea");
        }
    }

    private static void save(Operator detached) {
        app.bean(TransactionTemplate.class)
                .executeWithoutResult(
                        transaction -> app.bean(EntityManager.class).merge(detached));
    }

    /** As the database counts them. The call of rand() keeps H2 from reusing its last answer. */
    private int statements(Client caller, String path) {
        jdbc.execute("set query_statistics false");
        jdbc.execute("set query_statistics true");
        assertThat(caller.get(path).status()).isEqualTo(200);
        return jdbc
                .query(
                        "select sql_statement, execution_count from information_schema.query_statistics where rand() < 1",
                        (row, number) ->
                                row.getString(1).matches("(?is).*\\b(users|clerks|operator)\\b.*") ? row.getInt(2) : 0)
                .stream()
                .mapToInt(Integer::intValue)
                .sum();
    }

    @RestController
    record OlgasPages(Guards guards) {
        @PostMapping("/open/olga-alone")
        boolean signOthersOut() {
            SessionGuard admin = guards.session("admin");
            Operator loaded = admin.user(Operator.class).orElseThrow();
            admin.login(OLGA, true);
            boolean done = admin.logoutOtherDevices(PASSWORD);
            save(loaded);
            return done;
        }

        @PostMapping("/open/olga")
        void signIn(@RequestParam Map<String, String> form) {
            guards.session("admin").login(OLGA, true);
            if (form.containsKey("leave")) {
                guards.session("admin").logout();
            }
        }
    }

    record Reader(long id, String name) {}

    record Clerk(String code, String username) {}

    @AutoConfigurationPackage
    static class Entities {}
}
