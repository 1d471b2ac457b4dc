package dev.gate.spring.internal.guard.ceiling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Gate;
import dev.gate.spring.guard.Account;
import dev.gate.spring.guard.ApiToken;
import dev.gate.spring.guard.ApiTokens;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.internal.guard.NamedGuard.OtherLogins;
import dev.gate.spring.internal.identity.GuardLogin;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

/** Memo 1 is Ann's, 2 is Bob's, and 3 is a secret of Bob's. */
class LimitedTokenTest {

    private static final long ANN = 1;
    private static final long BOB = 2;
    private static final long ADMIN = 3;
    private static final String FORM = "application/x-www-form-urlencoded";

    @AutoClose
    private static TestApp app;

    @BeforeAll
    static void start() {
        app = startWith("gate.default-guard=api");
    }

    private static TestApp startWith(String... properties) {
        TestApp started = TestApp.of(Memos.class)
                .withJpa()
                .properties(
                        "gate.guards.api.driver=token",
                        "gate.guards.api.provider=writers",
                        "gate.guards.api.paths=/api/**",
                        "gate.guards.api.table=personal_access_tokens",
                        "gate.guards.api.input-key=key",
                        "gate.guards.site.driver=token",
                        "gate.guards.site.provider=writers",
                        "gate.guards.site.paths=/site/**",
                        "gate.guards.site.permit=/site/**",
                        "gate.guards.site.table=personal_access_tokens",
                        "gate.guards.site.owner-type=site",
                        "gate.guards.own.driver=context",
                        "gate.providers.writers.driver=jpa",
                        "gate.providers.writers.model=" + Writer.class.getName(),
                        "spring.jpa.hibernate.ddl-auto=update",
                        "spring.sql.init.schema-locations=classpath:dev/gate/spring/guard/schema-h2.sql")
                .properties(properties)
                .start();
        JdbcTemplate sql = started.bean(JdbcTemplate.class);
        sql.update("insert into writer (id, admin) values (1, false), (2, false), (3, true)");
        sql.update("insert into memo (id, author_id, secret) values (1, 1, false), (2, 2, false), (3, 2, true)");
        return started;
    }

    @ParameterizedTest
    @ValueSource(longs = {ANN, ADMIN})
    void readOnlyTokenReadsAndCannotWriteEvenPastAHook(long user) {
        Client reader = client(user, "view");

        assertThat(reader.get("/api/memos/1").body()).isEqualTo("memo 1");
        assertThat(reader.send("PUT", "/api/memos/1").status()).isEqualTo(403);
        assertThat(reader.send("PUT", "/api/memos/1").body()).contains("insufficient_scope");
        assertThat(client(user, "Memo:update").send("PUT", "/api/memos/1").body())
                .isEqualTo("updated");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "guard",
                "user",
                "reloaded",
                "abilities",
                "explain",
                "copied-login",
                "copied-login-user",
                "async",
                "async-reloaded",
                "async-gate",
                "run-as",
                "run-as-user",
                "run-as-login",
                "run-as-twice",
                "run-as-async",
                "async-run-as"
            })
    void everyWayToAskIsLimited(String way) {
        String path = "/api/memos/1/updatable?way=" + way;

        assertThat(client(ADMIN, "view").get(path).body()).isEqualTo("false");
        assertThat(client(ADMIN, "*").get(path).body()).isEqualTo("true");
    }

    @Test
    void runAsAnotherUserHasNoCeilingButMakesNoWiderToken() {
        Client reader = client(ADMIN, "view");

        assertThat(reader.get("/api/memos/1/updatable?way=run-as-author").body())
                .isEqualTo("true");
        assertThat(reader.send("POST", "/api/tokens/as?owner=1").status()).isEqualTo(403);
        assertThat(client(ADMIN, "*").send("POST", "/api/tokens/as?owner=1").status())
                .isEqualTo(200);
    }

    @Test
    void loginsOfOneUserByTwoTokensDiffer() {
        Account account = Account.of("a user", 1L);
        ApiToken token = tokensOf(ANN).create("reader", Set.of("view"), null).token();
        GuardLogin limited = GuardLogin.byToken("api", account, token);

        assertThat(limited)
                .isEqualTo(GuardLogin.byToken("api", account, token))
                .isNotEqualTo(GuardLogin.of("api", account, List.of()))
                .isNotEqualTo(GuardLogin.byToken(
                        "api",
                        account,
                        tokensOf(ANN).create("all", Set.of("*"), null).token()));
    }

    @Test
    void onAnotherGuardsPathsATokenLimitsAndAFormWithoutOneStaysWhole() {
        String reader = tokensOf(ADMIN).create("test", Set.of("view"), null).secret();

        assertThat(app.client().send("POST", "/site/echo", FORM, "a=1&b=2").body())
                .isEqualTo("true a=1&b=2");
        assertThat(app.client()
                        .bearer(reader)
                        .send("POST", "/site/echo", FORM, "a=1")
                        .body())
                .startsWith("false");
        assertThat(app.client()
                        .send("POST", "/site/echo?ask=true", FORM, "key=" + reader)
                        .body())
                .startsWith("false");
    }

    @Test
    void unreadableFormIsTheClientsFaultWhenAFilterAsksForAField() {
        Client client = client(ANN, "view");

        assertThat(client.send("POST", "/api/filtered", FORM, "a=1").body()).isEqualTo("1");
        assertThat(client.send("POST", "/api/filtered", FORM, "a=100%").status())
                .isEqualTo(400);
    }

    @Test
    void checkForAnotherUserIsNotLimited() {
        assertThat(client(ADMIN, "view")
                        .get("/api/memos/1/updatable?way=" + ANN)
                        .body())
                .isEqualTo("true");
    }

    @Test
    void asyncMethodIsRefusedBeforeItIsQueued() {
        assertThat(client(ADMIN, "view").send("POST", "/api/memos/1/job").status())
                .isEqualTo(403);
        assertThat(client(ADMIN, "update").send("POST", "/api/memos/1/job").body())
                .isEqualTo("revised");
    }

    @Test
    void scopeOfAnAbilityThatTheTokenLacksIsEmpty() {
        assertThat(client(ADMIN, "view").get("/api/memos?ability=view").body()).isEqualTo("[1,2]");
        assertThat(client(ADMIN, "view").get("/api/memos?ability=update").body())
                .isEqualTo("[]");
        assertThat(client(BOB, "Memo:*").get("/api/memos?ability=update").body())
                .isEqualTo("[2,3]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "PUT"})
    void hiddenRowLooksLikeAMissingOne(String method) {
        for (Client client : new Client[] {client(ANN, "view"), client(ADMIN, "view"), client(ADMIN)}) {
            Client.Response hidden = client.send(method, "/api/memos/3");
            Client.Response missing = client.send(method, "/api/memos/9");

            assertThat(hidden.status()).isEqualTo(missing.status()).isEqualTo(404);
            assertThat(hidden.body()).isEqualTo(missing.body().replace("memos/9", "memos/3"));
            assertThat(hidden.headers().map().keySet())
                    .isEqualTo(missing.headers().map().keySet());
        }
    }

    @Test
    void denialOfTheRulesKeepsItsStatus() {
        assertThat(client(ANN, "view").send("PUT", "/api/memos/2").status()).isEqualTo(409);
    }

    @ParameterizedTest
    @ValueSource(longs = {ANN, BOB})
    void tokenCannotMakeOneThatIsWiderOrLivesLonger(long owner) {
        Client parent = app.client()
                .bearer(tokensOf(ANN)
                        .create("parent", Set.of("view"), Duration.ofDays(2))
                        .secret());
        String create = "/api/tokens?owner=" + owner + "&abilities=";
        int before = tokensOf(owner).list().size();

        for (String wider : new String[] {"*&lifetime=P1D", "view,update&lifetime=P1D", "view&lifetime=P3D", "view"}) {
            assertThat(parent.send("POST", create + wider).status()).as(wider).isEqualTo(403);
        }
        assertThat(parent.send("POST", "/api/tokens/issue").status()).isEqualTo(403);
        assertThat(tokensOf(owner).list()).hasSize(before);

        String child = parent.send("POST", create + "Memo:view&lifetime=P1D").body();
        assertThat(app.client().bearer(child).get("/api/token").body()).isEqualTo("[\"Memo:view\"]");
    }

    @Test
    void tokenLimitsThoughTheDefaultGuardHasTheImplicitOnesName() {
        try (TestApp named = startWith("gate.guards.context.driver=context", "gate.default-guard=context")) {
            ApiTokens tokens = named.bean(Guards.class).token("api").tokensOf(writer(ADMIN));
            Client reader = named.client()
                    .bearer(tokens.create("test", Set.of("view"), null).secret());

            assertThat(reader.get("/api/memos/1").status()).isEqualTo(200);
            assertThat(reader.send("PUT", "/api/memos/1").status()).isEqualTo(403);
        }
    }

    @Test
    void outsideARequestTheTokenOfATestsSecondGuardLimitsItsUser() {
        Writer admin = writer(ADMIN);
        admin.admin = true;
        ApiToken token = tokensOf(ADMIN).create("test", Set.of("view"), null).token();
        var login = (GuardLogin.Direct) GuardLogin.of("site", Account.of(writer(BOB), BOB), List.of());
        login.setDetails(new OtherLogins(Map.of("api", GuardLogin.byToken("api", Account.of(admin, ADMIN), token))));

        SecurityContextHolder.setContext(new SecurityContextImpl(login));
        try {
            Gate gate = app.bean(Gate.class).forUser(admin);
            assertThat(gate.allows("view", new Memo())).isTrue();
            assertThat(gate.allows("update", new Memo())).isFalse();
        } finally {
            SecurityContextHolder.clearContext();
        }
    }

    private static Client client(long user, String... abilities) {
        return app.client()
                .bearer(tokensOf(user).create("test", Set.of(abilities), null).secret());
    }

    private static ApiTokens tokensOf(long user) {
        return app.bean(Guards.class).token("api").tokensOf(writer(user));
    }

    private static Writer writer(long id) {
        Writer writer = new Writer();
        writer.id = id;
        return writer;
    }
}
