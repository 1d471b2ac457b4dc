package dev.gate.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The whole sample on a free port. Its tests share one server and database, so each changes only its own posts. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@AutoConfigureMockMvc
public abstract class RunningSite {

    protected static final String ALICE = "alice@example.com";
    protected static final String BOB = "bob@example.com";
    protected static final String EDITOR = "erin@example.com";
    protected static final String MANAGER = "maya@example.com";
    protected static final String MODERATOR = "omar@example.com";
    protected static final String PASSWORD = "password";

    @Autowired
    protected JdbcClient database;

    @Value("http://localhost:${local.server.port}")
    private URI site;

    protected URI site() {
        return site;
    }

    protected Visitor guest() {
        return new Visitor(site);
    }

    protected Visitor signedIn(String email) {
        Visitor visitor = guest();
        assertThat(visitor.signIn(email, PASSWORD).body()).contains("Sign out");
        return visitor;
    }

    /** The address of an author whom no other test knows. */
    protected String newAuthor() {
        String email = UUID.randomUUID() + "@example.com";
        database.sql("insert into users (name, email, password) values ('Nora', ?, ?)")
                .params(email, "{noop}" + PASSWORD)
                .update();
        return email;
    }

    protected Visitor staff(String email) {
        Visitor visitor = guest();
        assertThat(visitor.signInAsStaff(email, PASSWORD).uri()).hasPath("/admin");
        return visitor;
    }

    protected ApiClient apiAsGuest() {
        return apiWith(Map.of());
    }

    /** With a new token, which takes the place of that author's earlier one. */
    protected ApiClient apiAs(String email) {
        return apiWithToken(signedIn(email).createToken());
    }

    protected ApiClient apiWithToken(String token) {
        return apiWith(Map.of("Authorization", "Bearer " + token));
    }

    protected ApiClient apiWith(Map<String, String> headers) {
        return new ApiClient(site, headers);
    }

    /** Makes the request so many times, each on a thread of its own. */
    protected static <T> List<T> atOnce(int times, Supplier<T> request) {
        List<CompletableFuture<T>> answers = Stream.generate(
                        () -> CompletableFuture.supplyAsync(request, task -> new Thread(task).start()))
                .limit(times)
                .toList();
        return answers.stream().map(CompletableFuture::join).toList();
    }

    protected static void assertRefused(HttpResponse<String> page, String message) {
        assertThat(page.statusCode()).isEqualTo(403);
        assertThat(page.body()).contains("<h1>Not allowed</h1>", message, "Sign out");
    }
}
