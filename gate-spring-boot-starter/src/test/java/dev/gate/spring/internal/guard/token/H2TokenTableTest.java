package dev.gate.spring.internal.guard.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers.springSecurity;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.gate.spring.guard.ApiTokens;
import dev.gate.spring.guard.IssuedToken;
import dev.gate.spring.internal.guard.token.Workshop.Member;
import dev.gate.spring.internal.guard.token.Workshop.Team;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.Database;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.http.MediaType;
import org.springframework.security.authentication.event.AuthenticationSuccessEvent;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;

/** Also has what does not depend on the database. */
class H2TokenTableTest extends TokenTableContract {

    H2TokenTableTest() {
        super(Database.Kind.H2);
    }

    @Test
    void currentTokenIsTheRequestsOwnOnAnyThreadAndEmptyWithoutARow() {
        Client reader = client.bearer(
                tokens("api", ANN).create("reader", Set.of("read"), null).secret());

        assertThat(reader.get("/api/token").body()).isEqualTo("reader [read]");
        assertThat(reader.get("/api/token-later").body()).isEqualTo("reader [read]");
        assertThat(client.get("/api/open/token").body()).isEqualTo("none");
        assertThat(client.bearer(guards.token("column").issueToken(ANN))
                        .get("/column/token")
                        .body())
                .isEqualTo("none");
    }

    @Test
    void mockMvcsFormHasEachFieldOnce() throws Exception {
        MockMvcBuilders.webAppContextSetup((WebApplicationContext) app.context())
                .apply(springSecurity())
                .build()
                .perform(post("/api/issue")
                        .contentType(MediaType.APPLICATION_FORM_URLENCODED)
                        .content("guard=api&key=" + guards.token("api").issueToken(ANN)))
                .andExpect(status().isOk());
    }

    @Test
    void onlyAMissingAbilityIsInsufficientScope() {
        Client reader = client.bearer(
                tokens("api", ANN).create("reader", Set.of("read"), null).secret());

        assertInsufficient(reader.get("/api/do/write"));
        Response deniedByRule = reader.get("/api/do/never");
        assertThat(deniedByRule.status()).isEqualTo(403);
        assertThat(deniedByRule.header("WWW-Authenticate")).isNull();
    }

    @Test
    void tokenMakesNoneThatIsWiderOrLivesLonger() {
        Client reader = client.bearer(tokens("api", ANN)
                .create("reader", Set.of("read"), Duration.ofDays(10))
                .secret());
        Client expiring = client.bearer(
                tokens("api", ANN).create("all", ALL, Duration.ofDays(40)).secret());

        for (String query : List.of("read,write&days=1", "*&days=1", "read&days=11", "read")) {
            assertInsufficient(reader.send("POST", "/api/tokens?abilities=" + query));
        }
        for (String guard : List.of("api", "aged", "column")) {
            assertInsufficient(reader.send("POST", "/api/issue?guard=" + guard));
        }
        assertInsufficient(expiring.send("POST", "/api/issue?guard=api"));
        assertInsufficient(expiring.send("POST", "/api/issue?guard=column"));
        assertThat(tables.count(Tables.OWN)).isEqualTo(2);

        assertThat(reader.send("POST", "/api/tokens?abilities=read&days=9").status())
                .isEqualTo(200);
        assertThat(expiring.send("POST", "/api/issue?guard=aged").status())
                .as("max-age ends the new token first")
                .isEqualTo(200);
    }

    private static void assertInsufficient(Response response) {
        assertThat(response.status()).isEqualTo(403);
        assertThat(response.header("WWW-Authenticate")).isEqualTo("Bearer realm=\"api\", error=\"insufficient_scope\"");
    }

    @Test
    void parallelRequestsWriteTheLastUseOnce() {
        String secret = guards.token("api").issueToken(ANN);

        assertThat(verbsOf(() -> IntStream.range(0, 16)
                        .mapToObj(i -> new Thread(() -> userOf("api", secret)))
                        .peek(Thread::start)
                        .toList()
                        .forEach(H2TokenTableTest::join)))
                .hasSize(33)
                .containsOnlyOnce("update");
    }

    private static void join(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void tokenThatCannotBeMeantIsNotMade() {
        ApiTokens tokens = tokens("api", ANN);

        for (String name : Arrays.asList(null, " ", "n".repeat(256), "a\0b", "\ud83d")) {
            assertThatIllegalArgumentException().isThrownBy(() -> tokens.create(name, ALL, null));
        }
        for (Set<String> abilities : Arrays.asList(null, Set.of(" "), Set.of("a".repeat(70_000)))) {
            assertThatIllegalArgumentException().isThrownBy(() -> tokens.create("name", abilities, null));
        }
        for (Duration lifetime : List.of(Duration.ZERO, Duration.ofDays(-1), Duration.ofSeconds(Long.MAX_VALUE))) {
            assertThatIllegalArgumentException().isThrownBy(() -> tokens.create("name", ALL, lifetime));
        }
        assertThat(tokens.list()).isEmpty();
    }

    @Test
    void tokensNeedATableAndAUserOfTheProvider() {
        assertThatIllegalStateException()
                .isThrownBy(() -> tokens("column", ANN))
                .withMessageStartingWith("gate.guards.column.table: ");
        assertThatIllegalArgumentException().isThrownBy(() -> tokens("api", new Team("1")));
        assertThatIllegalArgumentException().isThrownBy(() -> tokens("api", Member.withId(9)));
    }

    @Test
    void issuedTokenDoesNotPrintItsSecret() {
        IssuedToken issued = tokens("api", ANN).create("deploy", ALL, null);

        assertThat(issued.toString())
                .contains("deploy")
                .doesNotContain(issued.secret().split("\\|", 2)[1]);
    }

    @Test
    void secretThatNoRowCanHaveIsRefusedEvenOnAPermittedPath() {
        assertThat(client.bearer("one|random").get("/api/open/me").status()).isEqualTo(401);
        assertThat(client.bearer("1|unknown").get("/api/open/me").body()).isEqualTo("guest");
    }

    @Test
    void listenerOfASignInSeesTheTokensUser() {
        List<Object> seen = new CopyOnWriteArrayList<>();
        ApplicationListener<ApplicationEvent> listener = event -> {
            if (event instanceof AuthenticationSuccessEvent) {
                seen.add(guards.guard("api").id().orElse("guest"));
            }
        };
        app.context().addApplicationListener(listener);
        try {
            userOf("api", guards.token("api").issueToken(ANN));
        } finally {
            app.context().removeApplicationListener(listener);
        }

        assertThat(seen).containsExactly(1L);
    }

    @Test
    void nameMayFillItsColumn() {
        String name = "n".repeat(255);

        assertThat(tokens("api", ANN).create(name, ALL, null).token())
                .isIn(tokens("api", ANN).list());
    }
}
