package dev.gate.spring.internal.guard.club;

import static dev.gate.spring.internal.guard.site.Table.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.internal.guard.club.Desk.Scope;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.Database;
import dev.gate.spring.support.TestApp;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;

/** On every database, no request needs two connections, whenever it asks a guard and whatever the guard then stores. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ClubContract {

    static final String MIA = "mia mia";
    private static final List<Scope> WRITABLE = List.of(Scope.NONE, Scope.SUPPORTS, Scope.WRITABLE);

    private final Database.Kind kind;
    private Database database;
    TestApp app;
    JdbcTemplate sql;

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(
            strings = {"jpa", "jdbc", "queries", "sql", "column", "jpatable", "jdbctable", "also", "header", "mapped"})
    @interface EachGuard {}

    ClubContract(Database.Kind kind) {
        this.kind = kind;
    }

    @BeforeAll
    void start() {
        database = kind.create();
        app = Club.start(database);
        sql = database.jdbc();
    }

    @BeforeEach
    void reset() {
        sql.batchUpdate(
                "update notices set title = 'old', editor = null, version = 0",
                "update members set remember_token = null, password = '" + Club.HASH + "'",
                "delete from personal_access_tokens");
    }

    @AfterAll
    void stop() {
        if (app != null) {
            app.close();
        }
        if (database != null) {
            database.close();
        }
    }

    @EachGuard
    void userIsFoundEarlyOrLateInEveryScope(String guard) {
        Client mia = Club.member(app, guard);

        for (Scope scope : Scope.values()) {
            if (guard.equals("queries") && scope == Scope.SUPPORTS) {
                continue; // Spring gives that provider's own transaction an entity manager of its own there.
            }
            assertThat(ok(mia.get("/" + guard + "/do?steps=jpa,who&in=" + scope)))
                    .isEqualTo(MIA);
            assertThat(late(mia, guard, "jpa,who,queried-title", scope)).isEqualTo(MIA + ", old");
        }
    }

    @EachGuard
    void lookupLeavesTheConnectionToTheApplication(String guard) {
        Client mia = Club.member(app, guard);

        assertThat(late(mia, guard, "who,stored-title", Scope.NONE)).isEqualTo(MIA + ", old");
        assertThat(late(mia, guard, "who,queried-title", Scope.NONE)).isEqualTo(MIA + ", old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpa", "jdbc", "jpatable", "jdbctable"})
    void storedUsersKeepNoConnectionUntilTheEndOfAScopeWithNoTransaction(String guard) {
        Client mia = Club.member(app, guard);

        assertThat(late(mia, guard, "who,stored-title", Scope.SUPPORTS)).isEqualTo(MIA + ", old");
        assertThat(late(mia, guard, "who,queried-title", Scope.SUPPORTS)).isEqualTo(MIA + ", old");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpa", "jdbc"})
    void rememberTokenIsFilledAndReplacedLate(String guard) {
        for (Scope scope : WRITABLE) {
            reset();
            Client mia = app.client();

            assertThat(late(mia, guard, "jpa,attempt,queried-title", scope)).isEqualTo("true, old");
            Client copy = app.client().header("Cookie", "remember_" + guard + "=" + mia.cookie("remember_" + guard));
            assertThat(late(copy, guard, "jpa,who", scope)).isEqualTo(MIA);
            String token = stored("remember_token");

            late(mia, guard, "jpa,logout", scope);
            assertThat(stored("remember_token")).isNotEqualTo(token);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpa", "jdbc"})
    void betterHashIsStoredLateUnlessTheTransactionIsReadOnly(String guard) {
        String weak = new BCryptPasswordEncoder(4).encode(PASSWORD);

        for (Scope scope : Scope.values()) {
            sql.update("update members set password = ?, remember_token = 'filled'", weak);
            Client mia = app.client();

            assertThat(late(mia, guard, "jpa,attempt", scope)).isEqualTo("true");

            assertThat(stored("password")).startsWith(scope == Scope.READ_ONLY ? "$2a$04$" : "$2a$05$");
            assertThat(late(mia, guard, "who", Scope.NONE)).isEqualTo(MIA);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"column:issue", "jpatable:issue", "jdbctable:issue", "jpatable:create", "jdbctable:create"})
    void tokenIsMadeLate(String way) {
        String guard = way.substring(0, way.indexOf(':'));
        for (Scope scope : WRITABLE) {
            String token = late(app.client(), guard, "jpa," + way.substring(guard.length() + 1), scope);

            assertThat(late(app.client().bearer(token), guard, "who", Scope.NONE))
                    .isEqualTo(MIA);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpatable", "jdbctable"})
    void lastUseIsNotedInEveryScope(String guard) throws InterruptedException {
        for (Scope scope : Scope.values()) {
            Client mia = Club.member(app, guard);
            assertThat(unusedTokens()).isOne();

            assertThat(late(mia, guard, "jpa,who", scope)).isEqualTo(MIA);

            // It is written once the response has left.
            for (int tries = 0; tries < 600 && unusedTokens() > 0; tries++) {
                Thread.sleep(50);
            }
            assertThat(unusedTokens()).as("unused after %s", scope).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jpa", "jdbc"})
    void writeOutsideATransactionSavesNoneOfTheApplicationsChanges(String guard) {
        assertThat(late(app.client(), guard, "edit,attempt", Scope.NONE)).isEqualTo("true");

        assertThat(stored("remember_token")).isNotNull();
        assertThat(notice()).containsEntry("title", "old");
    }

    /** Whether a read-only transaction refuses a write is the database's to say. */
    @ParameterizedTest
    @ValueSource(strings = {"jpa", "jdbc"})
    void cookieIsNotHandedOutIfAReadOnlyTransactionRefusesItsToken(String guard) {
        Client mia = app.client();

        int status =
                mia.get("/" + guard + "/open/do?steps=jpa,attempt&in=READ_ONLY").status();

        boolean stored = stored("remember_token") != null;
        assertThat(status).isEqualTo(stored ? 200 : 500);
        assertThat(mia.cookie("remember_" + guard) != null).isEqualTo(stored);
        if (kind != Database.Kind.MARIADB) {
            assertThat(stored).isEqualTo(kind == Database.Kind.H2);
        }
    }

    static String late(Client caller, String guard, String steps, Scope scope) {
        return ok(caller.get("/" + guard + "/open/do?steps=" + steps + "&in=" + scope));
    }

    static String ok(Response response) {
        assertThat(response.status()).isEqualTo(200);
        return response.body();
    }

    Map<String, Object> notice() {
        return sql.queryForMap("select * from notices");
    }

    private String stored(String column) {
        return sql.queryForObject("select " + column + " from members where id = 1", String.class);
    }

    private int unusedTokens() {
        return sql.queryForObject(
                "select count(*) from personal_access_tokens where last_used_at is null", Integer.class);
    }
}
