package dev.gate.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.HttpHeaders;

/** The whole sample on a free port. Its tests share one server and database, so each changes only its own posts. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
public abstract class RunningSite {

    protected static final String ALICE = "alice@example.com";
    protected static final String BOB = "bob@example.com";
    protected static final String EDITOR = "erin@example.com";
    protected static final String PASSWORD = "password";

    @Value("http://localhost:${local.server.port}")
    private URI site;

    protected Visitor guest() {
        return new Visitor(site);
    }

    protected Visitor signedIn(String email) {
        Visitor visitor = guest();
        assertThat(visitor.signIn(email, PASSWORD).body()).contains("Sign out");
        return visitor;
    }

    protected ApiClient apiAsGuest() {
        return new ApiClient(site, Map.of());
    }

    protected ApiClient apiAs(String email) {
        return apiAs(email, PASSWORD);
    }

    protected ApiClient apiAs(String email, String password) {
        return new ApiClient(
                site, Map.of("Authorization", "Basic " + HttpHeaders.encodeBasicAuth(email, password, UTF_8)));
    }
}
