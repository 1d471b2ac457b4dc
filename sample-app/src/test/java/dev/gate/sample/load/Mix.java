package dev.gate.sample.load;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** Who asks for what, and the status that each must get. Post 1 is Alice's, and post 6 is her draft. */
final class Mix implements Crowd.Request {

    private enum Caller {
        AUTHOR,
        STRANGER,
        ADMIN,
        GUEST;

        static Caller at(int seat) {
            return values()[seat % values().length];
        }
    }

    private record Case(String method, String path, int author, int stranger, int admin, int guest) {

        int statusFor(Caller caller) {
            return switch (caller) {
                case AUTHOR -> author;
                case STRANGER -> stranger;
                case ADMIN -> admin;
                case GUEST -> guest;
            };
        }
    }

    private static final List<Case> CASES = List.of(
            new Case("GET", "/posts/1", 200, 200, 200, 200),
            new Case("GET", "/posts/1/edit", 200, 403, 302, 302),
            new Case("GET", "/posts/6", 200, 404, 404, 404),
            new Case("GET", "/admin/posts/1", 302, 302, 200, 302),
            new Case("GET", "/admin/authors", 302, 302, 403, 302),
            new Case("GET", "/api/posts", 200, 200, 200, 200),
            new Case("GET", "/api/posts/6", 200, 404, 404, 404),
            new Case("PUT", "/api/posts/1", 200, 403, 401, 401));

    private static final String EDIT = "{\"title\": \"Under load\", \"body\": \"Edited again.\"}";

    private final Map<String, Integer> wrong = new ConcurrentSkipListMap<>();
    private final AtomicLong slowestNanos = new AtomicLong();

    /** Each seat has a session of its own. The first is the author's. */
    static Crowd signIn(URI site) throws IOException {
        String alices = tokenOf("alice@example.com", site);
        String bobs = tokenOf("bob@example.com", site);
        List<Connection> connections = new ArrayList<>();
        for (int seat = 0; seat < Crowd.SIZE; seat++) {
            connections.add(
                    switch (Caller.at(seat)) {
                        case AUTHOR -> signedIn(site, alices, "/login", "alice@example.com");
                        case STRANGER -> signedIn(site, bobs, "/login", "bob@example.com");
                        case ADMIN -> signedIn(site, null, "/admin/login", "omar@example.com");
                        case GUEST -> new Connection(site, null);
                    });
        }
        return new Crowd(connections);
    }

    private static String tokenOf(String email, URI site) throws IOException {
        try (Connection connection = signedIn(site, null, "/login", email)) {
            return connection.createToken();
        }
    }

    private static Connection signedIn(URI site, String token, String loginPage, String email) throws IOException {
        Connection connection = new Connection(site, token);
        connection.signIn(loginPage, email);
        return connection;
    }

    @Override
    public void send(Connection connection, int seat) throws IOException {
        Case next = CASES.get(ThreadLocalRandom.current().nextInt(CASES.size()));
        Caller caller = Caller.at(seat);
        long start = System.nanoTime();
        int status = connection
                .send(
                        next.method(),
                        next.path(),
                        "application/json",
                        next.method().equals("PUT") ? EDIT : null)
                .status();
        slowestNanos.accumulateAndGet(System.nanoTime() - start, Math::max);
        if (status != next.statusFor(caller)) {
            wrong.merge(
                    "%s got %d for %s %s, not %d"
                            .formatted(caller, status, next.method(), next.path(), next.statusFor(caller)),
                    1,
                    Integer::sum);
        }
    }

    double slowestSeconds() {
        return slowestNanos.get() / 1e9;
    }

    /** Each kind of wrong answer so far, with how often it came. */
    Map<String, Integer> wrong() {
        return wrong;
    }
}
