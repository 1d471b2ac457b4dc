package dev.gate.benchmark;

import dev.gate.spring.Ability;
import dev.gate.spring.Authorize;
import dev.gate.spring.internal.reactive.Blog.Post;
import dev.gate.spring.internal.reactive.Blog.Posts;
import dev.gate.spring.internal.reactive.Blog.Store;
import dev.gate.spring.internal.reactive.Blog.Writer;
import dev.gate.spring.support.TestApp;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** Two WebFlux applications on Netty, one with Gate and one with {@code @PreAuthorize} alone, under the same load. */
public final class ReactiveBenchmark {
    private static final int CONNECTIONS = 32;
    private static final int REQUESTS_EACH = 100;
    private static final int WARM_UP = 30;
    private static final int ROUNDS = 41;

    private ReactiveBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
        try (TestApp spring = TestApp.of(Store.class, WithSpring.class, Owners.class)
                        .withoutGate()
                        .reactive()
                        .properties("logging.level.root=warn")
                        .start();
                TestApp gate = TestApp.of(Store.class, WithGate.class, Rules.class)
                        .reactive()
                        .properties("logging.level.root=warn")
                        .start()) {
            for (String path : List.of("/posts/1", "/ping")) {
                for (TestApp app : List.of(spring, gate)) {
                    expect(200, app.client().basic("alice", "secret").get(path).status());
                    expect(403, app.client().basic("bob", "secret").get(path).status());
                    expect(401, app.client().get(path).status());
                }
                // The ratio of the times is that of Gate's throughput to the other's.
                Turns.compare(
                        CONNECTIONS * REQUESTS_EACH + " of GET " + path + ", @PreAuthorize against Gate",
                        WARM_UP,
                        ROUNDS,
                        round -> load(clients, spring, path),
                        round -> load(clients, gate, path));
            }
        } finally {
            clients.shutdown();
        }
    }

    private static void load(ExecutorService clients, TestApp app, String path) {
        int port = app.context().getEnvironment().getRequiredProperty("local.server.port", Integer.class);
        CompletableFuture.allOf(IntStream.range(0, CONNECTIONS)
                        .mapToObj(each -> CompletableFuture.runAsync(() -> send(port, path), clients))
                        .toArray(CompletableFuture[]::new))
                .join();
    }

    /** A bare socket, since the JDK's client would cost more than the server. */
    private static void send(int port, String path) {
        String login = Base64.getEncoder().encodeToString("alice:secret".getBytes(StandardCharsets.UTF_8));
        byte[] request = ("GET " + path + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Basic " + login + "\r\n\r\n")
                .getBytes(StandardCharsets.UTF_8);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            BufferedReader in =
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1));
            for (int i = 0; i < REQUESTS_EACH; i++) {
                socket.getOutputStream().write(request);
                expect(200, Integer.parseInt(in.readLine().substring(9, 12)));
                long length = 0;
                for (String line = in.readLine(); !line.isEmpty(); line = in.readLine()) {
                    if (line.regionMatches(true, 0, "Content-Length: ", 0, 16)) {
                        length = Long.parseLong(line.substring(16));
                    }
                }
                expect(length, in.skip(length));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void expect(long wanted, long got) {
        if (wanted != got) {
            throw new IllegalStateException("Expected " + wanted + ", and got " + got);
        }
    }

    /** Both read the post for their check, and again in the handler. */
    @RestController
    static class WithGate {
        @Autowired
        Posts posts;

        @GetMapping("/posts/{id}")
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<Post> edit(@PathVariable long id) {
            return posts.findById(id);
        }

        @GetMapping("/ping")
        @Authorize("ping")
        public Mono<String> ping() {
            return Mono.just("pong");
        }
    }

    static class Rules {
        @Ability("update")
        public boolean update(Writer user, Post post) {
            return post.author().equals(user.name());
        }

        @Ability("ping")
        public boolean ping(Writer user) {
            return user.name().equals("alice");
        }
    }

    @RestController
    @EnableReactiveMethodSecurity
    static class WithSpring {
        @Autowired
        Posts posts;

        @GetMapping("/posts/{id}")
        @PreAuthorize("@owners.owns(principal, #id)")
        public Mono<Post> edit(@PathVariable long id) {
            return posts.findById(id);
        }

        @GetMapping("/ping")
        @PreAuthorize("@owners.isAlice(principal)")
        public Mono<String> ping() {
            return Mono.just("pong");
        }
    }

    @Component("owners")
    public static class Owners {
        @Autowired
        Posts posts;

        public Mono<Boolean> owns(Object principal, long id) {
            return posts.findById(id).map(post -> principal.equals(new Writer(post.author())));
        }

        public boolean isAlice(Object principal) {
            return principal.equals(new Writer("alice"));
        }
    }
}
