package dev.gate.sample;

import static dev.gate.sample.RunningSite.MANAGER;
import static dev.gate.sample.RunningSite.PASSWORD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.lettuce.core.RedisClient;
import io.lettuce.core.api.sync.RedisCommands;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/**
 * Two processes of the {@code cluster} profile, whose logs are in target. They are halfway through a change of key, so
 * each signs with the other's previous one.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {

    private static final String OLD_KEY = "the-old-key-of-at-least-32-bytes";
    private static final String NEW_KEY = "the-new-key-of-at-least-32-bytes";
    private static final String AUTHORS_PAGE = "/account/token";
    private static final String STAFF_PAGE = "/admin/authors";
    private static final String NEW_POST = "{\"title\": \"By token\", \"body\": \"Text.\"}";

    /** Well above the profile's timeouts, and below those that the libraries would have without it. */
    private static final int LONGEST_ANSWER_SECONDS = 25;

    @AutoClose
    private static Servers.Database database;

    @AutoClose
    private static Relay toPostgres;

    @AutoClose
    private static Relay toRedis;

    @AutoClose
    private static RedisClient redisClient;

    @AutoClose
    private static SampleProcess first;

    @AutoClose
    private static SampleProcess second;

    @AutoClose("shutdownNow")
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private static JdbcTemplate sql;
    private static RedisCommands<String, String> redis;
    private static URI one;
    private static URI two;

    private final String email = UUID.randomUUID() + "@example.com";

    ClusterTest() {
        sql.update("insert into users (name, email, password) values ('Nora', ?, ?)", email, "{noop}" + PASSWORD);
    }

    @BeforeAll
    static void startTwoNodes() throws Exception {
        String redisUrl = Servers.redis().toString();
        database = Servers.newPostgresDatabase();
        sql = new JdbcTemplate(new DriverManagerDataSource(database.url()));
        redisClient = RedisClient.create(redisUrl);
        redis = redisClient.connect().sync();
        toPostgres = new Relay(database.url());
        toRedis = new Relay(redisUrl);
        first = node("one", OLD_KEY, NEW_KEY);
        second = node("two", NEW_KEY, OLD_KEY);
        one = first.site();
        two = second.site();
        awaitBothNodes();
    }

    private static SampleProcess node(String name, String key, String previousKey) throws IOException {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.endsWith("test-classes"))
                .collect(joining(File.pathSeparator));
        return new SampleProcess(
                Path.of("target", "node-" + name + ".log"),
                Map.of(
                        "SPRING_PROFILES_ACTIVE", "cluster",
                        "APP_KEY", key,
                        "APP_PREVIOUS_KEYS", previousKey,
                        "SPRING_DATASOURCE_URL", toPostgres.url(),
                        "SPRING_DATASOURCE_USERNAME", database.user(),
                        "SPRING_DATA_REDIS_URL", toRedis.url(),
                        "SPRING_SESSION_DATA_REDIS_NAMESPACE", database.name()),
                List.of(
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xmx256m",
                        "-cp",
                        classPath,
                        SampleApplication.class.getName()));
    }

    @AfterAll
    static void deleteSessions() {
        if (redis != null) {
            redis.keys(database.name() + ":*").forEach(redis::del);
        }
    }

    @Test
    void twoGuardsSignedInOnOneNodeGoOnAtTheOther() {
        Visitor visitor = authorAndStaff();

        assertThat(pagesOpenTo(visitor.at(two))).containsExactly(AUTHORS_PAGE, STAFF_PAGE);
        assertThat(pagesOpenTo(new Visitor(two))).isEmpty();
    }

    @Test
    void formOfOneNodeIsPostedToTheOtherAndLeadsToTheSavedPage() {
        Visitor visitor = new Visitor(one);
        assertThat(visitor.open("/posts/new").uri()).hasPath("/login");

        HttpResponse<String> page = visitor.at(two).submitWithoutCsrfToken("/login", loginForm(visitor));

        assertThat(page.uri()).hasPath("/posts/new");
    }

    @Test
    void formThatReachesBothNodesAtOnceMakesOnePost() throws Exception {
        Visitor visitor = author();
        Map<String, String> form =
                Visitor.filledIn(visitor.open("/posts/new"), Map.of("title", email, "body", "Text."));

        var atOne = threads.submit(() -> visitor.at(one).submitWithoutCsrfToken("/posts", form));
        HttpResponse<String> atTwo = visitor.at(two).submitWithoutCsrfToken("/posts", form);

        assertThat(atTwo.uri().getPath()).isEqualTo(atOne.get().uri().getPath());
        assertThat(sql.queryForList("select id from posts where title = ?", email))
                .hasSize(1);
    }

    @Test
    void expiredFormAndRefusedSignInComeBackFilledIn() {
        Map<String, String> typed = Map.of("title", "Late", "body", "Text.", "password", PASSWORD);
        Visitor later = new Visitor(two);
        HttpResponse<String> page =
                later.submitWithoutCsrfToken("/posts", Visitor.filledIn(author().open("/posts/new"), typed));

        assertThat(later.at(one)
                        .submitWithoutCsrfToken("/posts", Visitor.filledIn(page, typed))
                        .body())
                .contains("Your post is published.");
        assertThat(new Visitor(one).signIn(email, "a guess").body()).contains("value=\"" + email);
    }

    @Test
    void logoutCountsAtTheOtherNodeAndLeavesTheOtherGuard() {
        Visitor visitor = authorAndStaff();
        Visitor remembered = visitor.restarted();
        Visitor copy = visitor.copy();
        assertThat(pagesOpenTo(visitor.at(two))).hasSize(2);

        visitor.submit("/logout", Map.of());
        assertThat(pagesOpenTo(visitor.at(two))).containsExactly(STAFF_PAGE);
        assertThat(pagesOpenTo(remembered.at(two))).isEmpty();
        assertThat(pagesOpenTo(copy.at(two))).isEmpty();

        copy = visitor.copy();
        visitor.at(two).submit("/admin/logout", Map.of());
        assertThat(pagesOpenTo(copy)).isEmpty();
    }

    @Test
    void changedPasswordEndsSessionAndCookieOnBothNodes() {
        Visitor visitor = authorAndStaff();
        Visitor other = author();
        Visitor remembered = visitor.restarted();
        assertThat(pagesOpenTo(visitor.at(two))).hasSize(2);

        sql.update("update users set password = '{noop}another' where email = ?", email);

        assertThat(pagesOpenTo(visitor.at(two))).containsExactly(STAFF_PAGE);
        assertThat(pagesOpenTo(remembered.at(two))).isEmpty();
        assertThat(pagesOpenTo(other)).isEmpty();
    }

    @Test
    void tokenOfOneNodeWorksAtTheOtherUntilItIsRevoked() {
        Visitor visitor = author();
        ApiClient api = api(two, visitor.createToken());
        assertThat(api.post("/api/posts", NEW_POST).statusCode()).isEqualTo(201);

        visitor.submit("/account/token/revoke", Map.of());

        assertThat(api.post("/api/posts", NEW_POST).statusCode()).isEqualTo(401);
    }

    @Test
    void wrongPasswordsAtBothNodesAddUp() {
        for (URI node : List.of(one, two, one, two, one)) {
            assertThat(new Visitor(node).signIn(email, "a guess").uri()).hasQuery("error");
        }

        assertThat(new Visitor(two).signIn(email, PASSWORD).uri()).hasQuery("throttled");
    }

    @Test
    void eachNodeTakesTheCookieThatTheOtherSignedWithAnotherKey() {
        assertThat(pagesOpenTo(author().restarted().at(two))).containsExactly(AUTHORS_PAGE);

        Visitor visitor = new Visitor(two);
        visitor.submitWithoutCsrfToken("/login", loginForm(visitor));
        assertThat(pagesOpenTo(visitor.restarted().at(one))).containsExactly(AUTHORS_PAGE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sessionAttr:gate.guard.web", "creationTime"})
    void sessionThatCannotBeDeserializedIsAGuestWhoCanSignIn(String field) {
        Visitor visitor = new Visitor(one);
        visitor.signIn(email, PASSWORD);
        String id = new String(Base64.getDecoder().decode(visitor.cookies().get("SESSION")), UTF_8);
        String key = database.name() + ":sessions:" + id;
        assertThat(redis.hexists(key, field)).isTrue();

        redis.hset(key, field, "garbage");

        assertThat(pagesOpenTo(visitor.at(two))).isEmpty();
        visitor.signIn(email, PASSWORD);
        assertThat(pagesOpenTo(visitor.at(two))).containsExactly(AUTHORS_PAGE);
    }

    @ParameterizedTest
    @EnumSource(names = {"DROPPING", "SILENT"})
    void withoutPostgresRequestsFailAndLaterGoOn(Relay.State outage) throws Exception {
        Map<String, HttpResponse<String>> answers = answersDuring(toPostgres, outage);

        assertThat(answers)
                .allSatisfy((request, answer) ->
                        assertThat(answer.statusCode()).as(request).isEqualTo(500));
        assertThat(answers.get("author's page").body()).contains("That did not work");
        assertThat(answers.get("public page").body()).contains("That did not work");
    }

    @ParameterizedTest
    @EnumSource(names = {"DROPPING", "SILENT"})
    void withoutRedisRequestsWithALoginInASessionFailAndLaterGoOn(Relay.State outage) throws Exception {
        Map<String, HttpResponse<String>> answers = answersDuring(toRedis, outage);

        assertThat(answers.remove("token").statusCode()).isEqualTo(201);
        assertThat(answers.remove("guest").statusCode()).isEqualTo(200);
        assertThat(answers)
                .allSatisfy((request, answer) ->
                        assertThat(answer.statusCode()).as(request).isEqualTo(500));
    }

    /** Also asserts that no cookie changes, and that everybody goes on afterwards. */
    private Map<String, HttpResponse<String>> answersDuring(Relay relay, Relay.State outage) throws Exception {
        Visitor visitor = authorAndStaff();
        Visitor remembered = visitor.restarted();
        ApiClient api = api(two, visitor.createToken());
        Visitor newcomer = new Visitor(one);
        Map<String, String> login = loginForm(newcomer);
        Map<String, String> logout = Map.of("_csrf", visitor.csrfToken());

        Map<String, Callable<HttpResponse<String>>> requests = Map.of(
                "author's page", () -> visitor.open(AUTHORS_PAGE),
                "staff page", () -> visitor.at(two).open(STAFF_PAGE),
                "public page", () -> visitor.at(two).open("/posts/1"),
                "logout", () -> visitor.submitWithoutCsrfToken("/logout", logout),
                "remembered", () -> remembered.at(two).open(AUTHORS_PAGE),
                "login", () -> newcomer.submitWithoutCsrfToken("/login", login),
                "token", () -> api.post("/api/posts", NEW_POST),
                "guest", () -> new Visitor(one).open("/posts/1"));
        Map<String, HttpResponse<String>> answers = new LinkedHashMap<>();
        relay.become(outage);
        try {
            Map<String, Future<HttpResponse<String>>> sent = new LinkedHashMap<>();
            requests.forEach((name, request) -> sent.put(name, threads.submit(request)));
            for (var request : sent.entrySet()) {
                answers.put(request.getKey(), request.getValue().get(LONGEST_ANSWER_SECONDS, SECONDS));
            }
        } finally {
            relay.become(Relay.State.UP);
            awaitBothNodes();
        }

        assertThat(answers).allSatisfy((request, answer) -> {
            assertThat(answer.previousResponse()).as(request).isEmpty();
            assertThat(answer.headers().allValues("Set-Cookie")).as(request).isEmpty();
            assertThat(answer.body()).as(request).doesNotContain("Exception");
        });
        assertThat(pagesOpenTo(visitor)).hasSize(2);
        assertThat(pagesOpenTo(visitor.at(two))).hasSize(2);
        assertThat(pagesOpenTo(remembered.at(two))).containsExactly(AUTHORS_PAGE);
        assertThat(api.post("/api/posts", NEW_POST).statusCode()).isEqualTo(201);
        assertThat(newcomer.submitWithoutCsrfToken("/login", login).body()).contains("Sign out");
        return answers;
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void stoppingANodeSignsNobodyOut() {
        Visitor visitor = authorAndStaff();
        ApiClient api = api(two, visitor.createToken());
        Visitor remembered = visitor.restarted();

        first.close();

        assertThat(pagesOpenTo(visitor.at(two))).hasSize(2);
        assertThat(api.post("/api/posts", NEW_POST).statusCode()).isEqualTo(201);
        assertThat(visitor.at(two).createToken())
                .as("which a login by the cookie may not")
                .isNotBlank();
        assertThat(pagesOpenTo(remembered.at(two))).containsExactly(AUTHORS_PAGE);
    }

    /** Signed in on the first node, and remembered. */
    private Visitor author() {
        Visitor visitor = new Visitor(one);
        assertThat(visitor.submitWithoutCsrfToken("/login", loginForm(visitor)).body())
                .contains("Sign out");
        return visitor;
    }

    private Visitor authorAndStaff() {
        Visitor visitor = author();
        assertThat(visitor.signInAsStaff(MANAGER, PASSWORD).uri()).hasPath("/admin");
        return visitor;
    }

    private Map<String, String> loginForm(Visitor visitor) {
        return Map.of("username", email, "password", PASSWORD, "remember", "on", "_csrf", visitor.csrfToken());
    }

    private static ApiClient api(URI node, String token) {
        return new ApiClient(node, Map.of("Authorization", "Bearer " + token));
    }

    /** The other pages lead to a sign-in form. */
    private static List<String> pagesOpenTo(Visitor visitor) {
        return Stream.of(AUTHORS_PAGE, STAFF_PAGE)
                .filter(path -> {
                    HttpResponse<String> page = visitor.open(path);
                    assertThat(page.statusCode()).as(path).isEqualTo(200);
                    return !page.uri().getPath().endsWith("/login");
                })
                .toList();
    }

    /** The sign-in page needs Redis, and a post the database. */
    private static void awaitBothNodes() {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> Stream.of(one, two)
                        .map(Visitor::new)
                        .allMatch(guest -> guest.open("/login").statusCode() == 200
                                && guest.open("/posts/1").statusCode() == 200));
    }
}
