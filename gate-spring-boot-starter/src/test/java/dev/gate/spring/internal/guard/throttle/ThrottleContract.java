package dev.gate.spring.internal.guard.throttle;

import static dev.gate.spring.internal.guard.throttle.Office.PASSWORD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.support.Client;
import dev.gate.spring.support.Client.Response;
import dev.gate.spring.support.TestApp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What clients meet of the limit, wherever it is kept. Requests go to the nodes in turn. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class ThrottleContract {

    final List<TestApp> nodes = new ArrayList<>();
    private int addresses;
    private int turn;

    /** Each test has its own. It is only ever the text of a header. */
    String address;

    @BeforeAll
    abstract void startNodes();

    @AfterAll
    void stopNodes() {
        nodes.forEach(TestApp::close);
    }

    @BeforeEach
    void moveToAnotherAddress() {
        address = "192.0.2." + ++addresses;
        takeComparisons();
    }

    @Test
    void twoHundredParallelGuessesCauseFiveComparisonsAndOthersStillSignIn() throws Exception {
        List<Integer> statuses = inParallel(200, client -> client.basic("user1", "guess"));

        assertThat(takeComparisons()).isEqualTo(5);
        assertThat(statuses)
                .containsOnly(401, 429)
                .filteredOn(status -> status == 401)
                .hasSize(5);
        assertThat(basic("user1", PASSWORD)).isEqualTo(429);
        assertThat(takeComparisons()).isZero();
        assertThat(basic("user2", PASSWORD)).isEqualTo(200);
        moveToAnotherAddress();
        assertThat(basic("user1", PASSWORD)).isEqualTo(200);
    }

    @Test
    void parallelRightPasswordsAllSignInAndUseNothingUp() throws Exception {
        assertThat(inParallel(60, client -> client.basic("user1", PASSWORD))).containsOnly(200);

        assertThat(basic("user1", "guess")).isEqualTo(401);
    }

    @Test
    void spellingsThatFindOneAccountShareItsCount() {
        for (String name : List.of("user1", "USER1", "user1+a", "user1+b", "User1+c")) {
            assertThat(basic(name, "guess")).isEqualTo(401);
        }

        assertThat(basic("user1+d", PASSWORD)).isEqualTo(429);
        assertThat(takeComparisons()).isEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"user", "ulrike"})
    void unknownNameIsAnsweredAsAKnownOneIs(String name) {
        // With an accent, "user" finds no account.
        List<String> spellings = List.of(name, name.replace('u', 'ü'), name.replace('u', 'U'));

        assertThat(IntStream.range(0, 8).map(i -> basic(spellings.get(i % 3), "guess")))
                .containsExactly(401, 401, 401, 401, 401, 429, 429, 429);
    }

    @Test
    void successClearsItsAccountButNotTheAddress() {
        for (int round = 0; round < 12; round++) {
            assertThat(IntStream.range(0, 4).map(i -> basic("user1", "guess"))).containsOnly(401);
            assertThat(basic("user1", PASSWORD)).isEqualTo(200);
        }
        assertThat(basic("nobody", "guess")).isEqualTo(401);
        assertThat(basic("user2", "guess")).isEqualTo(401);

        assertThat(basic("user3", PASSWORD)).isEqualTo(429);
    }

    int basic(String username, String password) {
        return client().basic(username, password).get("/basic/me").status();
    }

    Client client() {
        return nodes.get(turn++ % nodes.size()).client().header("X-Forwarded-For", address);
    }

    static Response post(Client client, String path, String username, String password) {
        String csrf = client.get("/open/csrf").body();
        return client.postForm(path, Map.of("username", username, "password", password, "_csrf", csrf));
    }

    int takeComparisons() {
        return nodes.stream()
                .mapToInt(node -> node.bean(Office.Encoder.class).comparisons.getAndSet(0))
                .sum();
    }

    private List<Integer> inParallel(int requests, UnaryOperator<Client> credentials) throws Exception {
        CyclicBarrier start = new CyclicBarrier(requests);
        List<Callable<Integer>> calls = new ArrayList<>();
        for (int i = 0; i < requests; i++) {
            Client client = credentials.apply(client());
            calls.add(() -> {
                start.await();
                return client.get("/basic/me").status();
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(requests);
        try {
            List<Integer> statuses = new ArrayList<>();
            for (Future<Integer> status : threads.invokeAll(calls)) {
                statuses.add(status.get());
            }
            return statuses;
        } finally {
            threads.shutdown();
        }
    }
}
