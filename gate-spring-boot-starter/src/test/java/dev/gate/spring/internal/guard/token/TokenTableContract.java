package dev.gate.spring.internal.guard.token;

import static dev.gate.spring.internal.guard.token.Tables.OWN;
import static dev.gate.spring.internal.guard.token.Tables.SANCTUM;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.temporal.ChronoUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.guard.ApiTokens;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.guard.IssuedToken;
import dev.gate.spring.guard.TokenGuard;
import dev.gate.spring.internal.guard.token.Tables.Row;
import dev.gate.spring.internal.guard.token.Workshop.Device;
import dev.gate.spring.internal.guard.token.Workshop.Member;
import dev.gate.spring.internal.guard.token.Workshop.Team;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.CountingDataSource;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import javax.sql.DataSource;
import org.h2.util.DateTimeUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What a token table does on every database. The JVM and the application's connections are far from UTC. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class TokenTableContract {

    static final Member ANN = Member.withId(1);
    static final Member BOB = Member.withId(2);
    static final Set<String> ALL = Set.of("*");
    static final String USER = "App\\Models\\User";

    private final Database.Kind kind;
    private final TimeZone usualZone = TimeZone.getDefault();

    Database database;
    Tables tables;
    TestApp app;
    Guards guards;
    Client client;

    TokenTableContract(Database.Kind kind) {
        this.kind = kind;
    }

    @BeforeAll
    void start() {
        database = kind.create();
        useZone(TimeZone.getTimeZone("America/Los_Angeles"));
        tables = new Tables(database);
        app = kind == Database.Kind.MARIADB
                ? Workshop.start(database, "spring.datasource.hikari.connection-init-sql=set time_zone = '+09:00'")
                : Workshop.start(database);
        guards = app.bean(Guards.class);
        client = app.client();
    }

    @AfterAll
    void stop() throws Exception {
        useZone(usualZone);
        for (AutoCloseable opened : Arrays.asList(app, tables, database)) {
            if (opened != null) {
                opened.close();
            }
        }
    }

    private static void useZone(TimeZone zone) {
        TimeZone.setDefault(zone);
        DateTimeUtils.resetCalendar();
    }

    @BeforeEach
    void reset() {
        tables.reset();
    }

    @Test
    void tokenThatSanctumWroteSignsIn() {
        // A prefix, 40 random characters and their CRC. Both it and the hash were computed outside Java.
        tables.jdbc.update(
                "insert into sanctum_tokens values (77001, ?, 2, 'phone', ?, ?, null, '2037-03-08 02:30:00',"
                        + " '2024-03-10 02:30:00', '2024-03-10 02:30:00')",
                USER,
                "eee70b5b66e008dba3bbaa9a799783644e0ad30a80ec550c47affb9c170e44d3",
                "[\"read\",\"orders\\/gr\\u00fcn\"]");
        String secret = "77001|acme_Qm7ZtK2xVb9LwR4cYn8HsJ3dFg6PaE1uTo5iXk0N343599cb";

        // Neither 02:30 exists in the JVM's zone.
        assertThat(tokens("sanctum", BOB).list())
                .containsExactly(new ApiToken(
                        77001,
                        "phone",
                        Set.of("read", "orders/grün"),
                        Instant.parse("2024-03-10T02:30:00Z"),
                        Instant.parse("2037-03-08T02:30:00Z"),
                        null));
        assertThat(userOf("sanctum", secret)).isEqualTo("2");
        assertThat(userOf("sanctum", secret.substring("77001|".length()))).isEqualTo("2");
        assertThat(client.bearer(secret).get("/sanctum/do/read").status()).isEqualTo(200);
        assertThat(client.bearer(secret).get("/sanctum/do/write").status()).isEqualTo(403);
        assertRefused("sanctum", secret.replace("acme_", ""));
        assertRefused("sanctum", secret.substring(0, secret.length() - 8));
    }

    @Test
    void ownerMayHaveAUuidOrTextForAnId() {
        Row device = tables.insert("device_tokens", "devices", Tables.DEVICE);
        Row team = tables.insert("text_tokens", "teams", "acme");
        ApiTokens ofDevice = tokens("devices", new Device(Tables.DEVICE));

        assertThat(userOf("devices", device.secret())).isEqualTo(Tables.DEVICE.toString());
        assertThat(userOf("devices", ofDevice.create("new", ALL, null).secret()))
                .isEqualTo(Tables.DEVICE.toString());
        assertThat(ofDevice.list()).extracting(ApiToken::name).containsExactly("phone", "new");
        assertThat(userOf("teams", team.secret())).isEqualTo("acme");
        assertThat(userOf("numbered", guards.token("numbered").issueToken(ANN))).isEqualTo("1");
    }

    @Test
    void nullOrMalformedAbilitiesSignInAndAllowNothing() {
        for (String abilities : Arrays.asList(
                null, "", "null", "[]", "*", "\"*\"", "[\"*\"", "[\"*\",1]", "{\"a\":\"*\"}", "[[\"*\"]]")) {
            Row row = tables.insert(
                    SANCTUM, USER, 1, "of-" + Tables.sha256("" + (abilities == null) + abilities), abilities);

            assertThat(client.bearer(row.secret()).get("/sanctum/token").body()).isEqualTo("phone []");
            assertThat(client.bearer(row.secret()).get("/sanctum/do/read").status())
                    .isEqualTo(403);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "sanctum"})
    void createdTokenIsARowThatSanctumCouldHaveWritten(String guard) {
        String table = guard.equals("api") ? OWN : SANCTUM;
        Instant before = Instant.now().truncatedTo(SECONDS);
        IssuedToken issued = tokens(guard, ANN).create("It's \"ü\" 😀", Set.of("Post:é\"\\"), Duration.ofDays(30));
        ApiToken token = issued.token();

        assertThat(issued.secret()).matches(token.id() + "\\|[\\w-]{43}");
        assertThat(tables.jdbc.queryForMap("select * from " + table))
                .containsEntry("tokenable_type", guard.equals("api") ? "members" : USER)
                .containsEntry("token", Tables.sha256(issued.secret().split("\\|", 2)[1]))
                .containsEntry("abilities", "[\"Post:\\u00e9\\\"\\\\\"]");
        assertThat(token.createdAt()).isBetween(before, Instant.now());
        assertThat(tables.time(table, token.id(), "created_at")).isEqualTo(token.createdAt());
        assertThat(tables.time(table, token.id(), "expires_at"))
                .isEqualTo(token.expiresAt())
                .isEqualTo(token.createdAt().plus(Duration.ofDays(30)));
        assertThat(tokens(guard, ANN).list()).containsExactly(token);
        assertThat(userOf(guard, issued.secret())).isEqualTo("1");
    }

    @Test
    void tableMayHaveOtherColumnTypes() {
        IssuedToken created = tokens("typed", ANN).create("brief", Set.of("read"), Duration.ofHours(1));
        String replaced = guards.token("typed").issueToken(ANN);
        String issued = guards.token("typed").issueToken(ANN);

        assertThat(tokens("typed", ANN).list()).hasSize(2).contains(created.token());
        assertRefused("typed", replaced);
        assertThat(userOf("typed", issued)).isEqualTo("1");
        assertThat(userOf("typed", created.secret())).isEqualTo("1");
        assertThat(tokens("typed", ANN).list())
                .allSatisfy(token -> assertThat(token.lastUsedAt()).isBetween(token.createdAt(), Instant.now()));
    }

    @Test
    void requestCostsTwoQueriesAndAnUpdateOnceAMinute() {
        Row row = tables.insert(SANCTUM, USER, 1);
        Runnable request = () -> assertThat(userOf("sanctum", row.secret())).isEqualTo("1");
        Instant before = Instant.now().truncatedTo(SECONDS);

        assertThat(verbsOf(request)).containsExactly("select", "select", "update");
        assertThat(tables.time(SANCTUM, row.id(), "last_used_at")).isBetween(before, Instant.now());
        assertThat(verbsOf(request)).containsExactly("select", "select");

        tables.setTime(SANCTUM, row.id(), "last_used_at", Instant.now().minusSeconds(61));
        assertThat(verbsOf(request)).containsExactly("select", "select", "update");
        assertThat(tokens("sanctum", ANN).list().get(0).lastUsedAt()).isBetween(before, Instant.now());
    }

    @Test
    void malformedTokenIsRefusedWithNoQuery() {
        Row row = tables.insert(OWN, "members", 1, "random", "[\"*\"]");
        long id = row.id();
        List<String> malformed = List.of(
                "|",
                "|random",
                id + "|",
                "-" + id + "|random",
                "+" + id + "|random",
                id + ".0|random",
                id + "abc|random",
                id + " or 1=1|random",
                "9223372036854775808|random",
                "9".repeat(400) + "|random",
                "١|random",
                id + "|random\0",
                id + "\0|random",
                "\0",
                id + "|" + "r".repeat(5000));

        assertThat(verbsOf(() -> malformed.forEach(
                        secret -> assertInvalid(client.get("/api/me?key=" + URLEncoder.encode(secret, UTF_8))))))
                .isEmpty();
        assertThat(client.postForm("/api/me", Map.of("key", row.secret())).body())
                .isEqualTo("1");
    }

    @Test
    void wrongExpiredOrForeignTokenIsRefusedWithOneQuery() {
        Row good = tables.insert(SANCTUM, USER, 1, "random", "[\"*\"]");
        Row other = tables.insert(SANCTUM, USER, 2);
        Row expired = tables.insert(SANCTUM, USER, 1);
        tables.setTime(SANCTUM, expired.id(), "expires_at", Instant.now().minusSeconds(1));
        tables.setTime(SANCTUM, good.id(), "expires_at", Instant.now().plusSeconds(1800));

        for (String secret : List.of(
                good.id() + "|Random",
                good.id() + "|random|",
                good.id() + "|" + Tables.sha256("random"),
                Tables.sha256("random"),
                other.id() + "|random",
                Long.MAX_VALUE + "|random",
                expired.secret(),
                tables.insert(SANCTUM, "App\\Models\\Admin", 1).secret(),
                tables.insert(SANCTUM, "app\\models\\user", 1).secret(),
                tables.insert(SANCTUM, "App\\Models\\Üser", 1).secret(),
                tables.insert(SANCTUM, USER + " ", 1).secret())) {
            assertThat(verbsOf(() -> assertRefused("sanctum", secret))).containsExactly("select");
        }
        assertRefused("api", good.secret());
        assertRefused("aged", guards.token("api").issueToken(ANN));
        assertThat(userOf("sanctum", good.secret())).isEqualTo("1");
    }

    @Test
    void tokenOfADeletedDisabledOrImpossibleOwnerIsRefusedAndNotMarkedAsUsed() {
        Row disabled = tables.insert(OWN, "members", 1);
        Row deleted = tables.insert(OWN, "members", 2);
        tables.jdbc.update("update members set enabled = false where id = 1");
        assertRefused("api", disabled.secret());
        tables.jdbc.update("delete from members where id = 2");
        assertRefused("api", deleted.secret());
        assertThat(tables.time(OWN, disabled.id(), "last_used_at")).isNull();

        tables.reset();
        for (String id : List.of("", "1x", "01", "1 ", "9".repeat(30))) {
            assertRefused(
                    "numbered", tables.insert("text_tokens", "members", id).secret());
        }
        assertRefused("teams", tables.insert("text_tokens", "teams", "ACME").secret());
    }

    @Test
    void listingAndRevokingReachOnlyTheUsersOwnTokens() {
        Row first = tables.insert("text_tokens", "teams", "acme");
        Row second = tables.insert("text_tokens", "teams", "acme");
        List<Row> foreign = List.of(
                tables.insert("text_tokens", "teams", "other"),
                tables.insert("text_tokens", "teams", "ACME"),
                tables.insert("text_tokens", "TEAMS", "acme"),
                tables.insert("text_tokens", "members", "acme"));
        ApiTokens tokens = tokens("teams", new Team("acme"));

        assertThat(tokens.list()).extracting(ApiToken::id).containsExactly(first.id(), second.id());
        assertThat(foreign).noneMatch(row -> tokens.revoke(row.id()));
        assertThat(tokens.revoke(first.id())).isTrue();
        assertThat(tokens.revoke(first.id())).isFalse();
        assertRefused("teams", first.secret());
        assertThat(userOf("teams", second.secret())).isEqualTo("acme");

        tokens.revokeAll();

        assertRefused("teams", second.secret());
        assertThat(tables.count("text_tokens")).isEqualTo(foreign.size());
    }

    @Test
    void issueTokenReplacesOnlyItsOwnAndRevokeTokenTakesAll() {
        TokenGuard api = guards.token("api");
        String bobs = api.issueToken(BOB);
        String first = api.issueToken(ANN);
        ApiToken issued = tokens("api", ANN).list().get(0);
        String lookalike = tokens("api", ANN)
                .create(issued.name(), issued.abilities(), null)
                .secret();

        String second = api.issueToken(ANN);

        assertRefused("api", first);
        assertThat(client.bearer(second).get("/api/token").body()).isEqualTo("default [*]");
        assertThat(userOf("api", lookalike)).isEqualTo("1");

        api.revokeToken(ANN);

        assertRefused("api", second);
        assertRefused("api", lookalike);
        assertThat(userOf("api", bobs)).isEqualTo("2");
    }

    @Test
    void columnTokenThatWasMovedWorksUntilIssueTokenReplacesIt() {
        String token = guards.token("column").issueToken(ANN);
        tables.jdbc.update("""
                insert into personal_access_tokens (tokenable_type, tokenable_id, name, token, abilities)
                select 'members', id, 'default', api_token, '["*","*"]' from members where api_token is not null""");

        assertThat(client.bearer(token).get("/api/do/write").status()).isEqualTo(200);
        guards.token("api").issueToken(ANN);
        assertRefused("api", token);
    }

    @Test
    void maxAgeEndsEveryTokenAndOneOfUnknownAge() {
        ApiTokens tokens = tokens("aged", ANN);
        IssuedToken endless = tokens.create("endless", ALL, null);
        ApiToken brief = tokens.create("brief", ALL, Duration.ofDays(1)).token();
        long id = endless.token().id();

        assertThat(endless.token().expiresAt())
                .isEqualTo(endless.token().createdAt().plus(Duration.ofDays(30)));
        assertThat(brief.expiresAt()).isEqualTo(brief.createdAt().plus(Duration.ofDays(1)));
        Instant limit = Instant.now().minus(Duration.ofDays(30));
        tables.setTime(OWN, id, "created_at", limit.plusSeconds(1800));
        assertThat(userOf("aged", endless.secret())).isEqualTo("1");
        tables.setTime(OWN, id, "created_at", limit);
        assertRefused("aged", endless.secret());
        tables.setTime(OWN, id, "created_at", null);
        assertRefused("aged", endless.secret());
    }

    @ParameterizedTest
    @ValueSource(strings = {"late", "in-transaction?readOnly=true", "in-transaction?readOnly=false"})
    void userWhoIsAskedForLateNeedsNoSecondConnectionAndFlushesNothing(String path) throws InterruptedException {
        Row row = tables.insert(OWN, "members", 1);

        List<String> statements = statements()
                .during(() -> assertThat(client.bearer(row.secret())
                                .get("/api/open/" + path)
                                .body())
                        .isEqualTo("1"));

        assertThat(statements).noneMatch(sql -> sql.startsWith("update members"));
        // After a transaction the use is noted when the request ends, which the client does not wait for.
        for (int i = 0; i < 500 && tables.time(OWN, row.id(), "last_used_at") == null; i++) {
            Thread.sleep(10);
        }
        assertThat(tables.time(OWN, row.id(), "last_used_at")).isNotNull();
    }

    @Test
    void failedWriteOfTheLastUseFailsNoRequestAndIsNotTriedByEach() {
        Row row = tables.insert(OWN, "members", 1);
        tables.jdbc.execute("alter table " + OWN + " add constraint unused check (last_used_at is null)");
        try {
            Runnable request = () -> assertThat(userOf("api", row.secret())).isEqualTo("1");

            assertThat(verbsOf(request)).containsExactly("select", "select", "update");
            assertThat(verbsOf(request)).containsExactly("select", "select");
        } finally {
            tables.jdbc.execute("alter table " + OWN + " drop constraint unused");
        }
    }

    @Test
    void lockedRowDoesNotHoldUpItsRequest() throws SQLException {
        Row row = tables.insert(OWN, "members", 1);
        try (Connection other = DriverManager.getConnection(database.url());
                Statement lock = other.createStatement()) {
            other.setAutoCommit(false);
            lock.executeUpdate("update " + OWN + " set name = 'locked'");

            assertThat(userOf("api", row.secret())).isEqualTo("1");
            other.rollback();
        }
    }

    @Test
    void changesJoinTheCallersTransaction() {
        String kept = guards.token("api").issueToken(ANN);

        new TransactionTemplate(app.bean(PlatformTransactionManager.class)).executeWithoutResult(status -> {
            guards.token("api").issueToken(ANN);
            tokens("api", ANN).create("undone", ALL, null);
            status.setRollbackOnly();
        });

        assertThat(tables.count(OWN)).isOne();
        assertThat(userOf("api", kept)).isEqualTo("1");
    }

    @Test
    void lifetimeThatTheColumnCannotHoldIsRefused() {
        Duration century = Duration.ofDays(36_500);

        assertThat(tokens("api", ANN).create("long", ALL, century).token())
                .isIn(tokens("api", ANN).list());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tokens("sanctum", ANN)
                        .create("long", ALL, kind == Database.Kind.MARIADB ? century : century.multipliedBy(100)))
                .withMessageContaining("holds no time after");
    }

    ApiTokens tokens(String guard, Object user) {
        return guards.token(guard).tokensOf(user);
    }

    String userOf(String guard, String secret) {
        return client.bearer(secret).get("/" + guard + "/me").body();
    }

    void assertRefused(String guard, String secret) {
        assertInvalid(client.bearer(secret).get("/" + guard + "/me"));
    }

    private static void assertInvalid(Response response) {
        assertThat(response.status()).isEqualTo(401);
        assertThat(response.header("WWW-Authenticate")).endsWith("error=\"invalid_token\"");
    }

    private CountingDataSource statements() {
        return (CountingDataSource) app.bean(DataSource.class);
    }

    List<String> verbsOf(Runnable work) {
        return statements().during(work).stream()
                .map(sql -> sql.substring(0, sql.indexOf(' ')))
                .toList();
    }
}
