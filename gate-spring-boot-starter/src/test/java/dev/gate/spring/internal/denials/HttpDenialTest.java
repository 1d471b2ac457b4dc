package dev.gate.spring.internal.denials;

import static dev.gate.spring.fixture.Post.BY_ALICE;
import static dev.gate.spring.fixture.Post.BY_BOB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.AuthorizationException;
import dev.gate.Decision;
import dev.gate.Gate;
import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Checks;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.SignIn;
import dev.gate.spring.support.TestApp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;

class HttpDenialTest {

    private static TestApp app;

    @BeforeAll
    static void start() {
        app = TestApp.of(Logins.class, PostPolicy.class, Checks.class, Posts.class, Implementing.class)
                .start();
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @Test
    void authorGetsInAfterOneCheck() {
        app.bean(Checks.class).drain();
        assertThat(api("alice").send("PUT", "/posts/alice").body()).isEqualTo("updated");
        assertThat(app.bean(Checks.class).drain()).containsExactly("update");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/posts/alice", "/by-hand/alice", "/thrown/alice", "/contract/alice"})
    void strangerGets403WithThePolicysMessage(String path) {
        Client.Response response = api("bob").send("PUT", path);

        assertThat(response.status()).isEqualTo(403);
        assertThat(response.header("Content-Type")).startsWith("application/problem+json");
        assertThat(response.body()).contains(PostPolicy.NOT_YOURS, "post.foreign");
        assertThat(api("alice").send("PUT", path).status()).isEqualTo(200);
    }

    @Test
    void memberGetsTheDecisionsStatus() {
        assertThat(api("alice").send("DELETE", "/posts/alice").status()).isEqualTo(409);
        assertThat(api("bob").get("/posts/alice-draft").status()).isEqualTo(404);
    }

    @Test
    void memberInABrowserGetsTheStatusOnAPage() {
        Client.Response response = api("alice").accept("text/html").send("DELETE", "/posts/alice");

        assertThat(response.status()).isEqualTo(409);
        assertThat(response.header("Content-Type")).startsWith("text/html");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/posts/alice", "/by-hand/alice", "/thrown/alice", "/contract/alice"})
    void guestMeetsTheEntryPoint(String path) {
        Client.Response api = app.client().accept("application/json").send("PUT", path);

        assertThat(api.status()).isEqualTo(401);
        assertThat(api.header("WWW-Authenticate")).startsWith("Basic");
        assertThat(app.client().accept("text/html").send("PUT", path).redirect())
                .startsWith("/login");
    }

    @Test
    void guestReturnsToThePageAfterSigningIn() {
        Client browser = app.client().accept("text/html");
        assertThat(browser.get("/posts/alice/edit").redirect()).startsWith("/login");

        Client.Response login = browser.postForm("/login", Map.of("username", "alice", "password", Logins.PASSWORD));

        assertThat(login.redirect()).isEqualTo("/posts/alice/edit");
        assertThat(browser.get("/posts/alice/edit").body()).isEqualTo("form");
        assertThat(browser.get("/posts/bob/edit").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/html", "application/json"})
    void guestGets404ForAHiddenPostNotTheEntryPoint(String accept) {
        assertThat(app.client().accept(accept).get("/posts/alice").status()).isEqualTo(200);
        assertThat(app.client().accept(accept).get("/posts/alice-draft").status())
                .isEqualTo(404);
    }

    @Test
    void mapperRunsOnceForEachRequest() {
        Client browser = app.client();
        browser.postForm("/login", Map.of("username", "alice", "password", Logins.PASSWORD));
        AtomicInteger calls = app.bean(Logins.Members.class).calls;
        calls.set(0);

        assertThat(browser.get("/many-checks").body()).isEqualTo("true");
        assertThat(calls).hasValue(1);
        assertThat(browser.get("/many-checks").body()).isEqualTo("true");
        assertThat(calls).hasValue(2);
    }

    @Test
    void checkAfterTheAuthenticationChangedInMidRequestSeesTheNewUser() {
        assertThat(api("alice").get("/switch-to-bob").body()).isEqualTo("[true,false,true,false]");
    }

    private static Client api(String username) {
        return app.client().accept("application/json").basic(username, Logins.PASSWORD);
    }

    @RestController
    static class Posts {
        private final Gate gate;

        Posts(Gate gate) {
            this.gate = gate;
        }

        @GetMapping("/posts/{post}")
        @Authorize
        String show(@PathVariable Post post) {
            return "shown";
        }

        @GetMapping("/posts/{post}/edit")
        @Authorize
        String edit(@PathVariable Post post) {
            return "form";
        }

        @PutMapping("/posts/{post}")
        @Authorize
        String update(@PathVariable Post post) {
            return "updated";
        }

        @DeleteMapping("/posts/{post}")
        @Authorize
        String destroy(@PathVariable Post post) {
            return "deleted";
        }

        @PutMapping("/by-hand/{post}")
        void byHand(@PathVariable Post post) {
            gate.authorize("update", post);
        }

        @PutMapping("/thrown/{post}")
        void thrown(@PathVariable Post post) {
            Decision decision = gate.inspect("update", post);
            if (decision.denied()) {
                throw new AuthorizationException(decision);
            }
        }

        @GetMapping("/many-checks")
        @Authorize(value = "view-any", model = Post.class)
        boolean manyChecks() {
            return gate.allows("update", BY_ALICE) && gate.denies("update", BY_BOB);
        }

        @GetMapping("/switch-to-bob")
        List<Boolean> switchToBob() {
            List<Boolean> answers = new ArrayList<>(List.of(gate.allows("update", BY_ALICE)));
            SecurityContextHolder.getContext().setAuthentication(SignIn.authentication("bob"));
            answers.add(gate.allows("update", BY_ALICE));
            answers.add(gate.allows("update", BY_BOB));
            SecurityContextHolder.clearContext();
            answers.add(gate.allows("update", BY_BOB));
            return answers;
        }
    }

    interface Contract {
        String update(Post post);
    }

    @RestController
    static class Implementing implements Contract {
        @Override
        @PutMapping("/contract/{post}")
        @Authorize("update")
        public String update(@PathVariable Post post) {
            return "updated";
        }
    }
}
