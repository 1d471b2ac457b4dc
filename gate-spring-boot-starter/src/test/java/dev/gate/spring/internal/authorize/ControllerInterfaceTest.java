package dev.gate.spring.internal.authorize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.fixture.Logins;
import dev.gate.spring.fixture.Post;
import dev.gate.spring.fixture.PostPolicy;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RestController;

class ControllerInterfaceTest {

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void controllerThatImplementsAnInterfaceIsMappedAndChecked(boolean proxyTargetClass) {
        try (TestApp app = TestApp.of(Logins.class, PostPolicy.class, Posts.class)
                .properties("spring.aop.proxy-target-class=" + proxyTargetClass)
                .start()) {
            Client alice = app.client().basic("alice", Logins.PASSWORD);

            assertThat(alice.send("PUT", "/posts/alice").body()).isEqualTo("updated");
            assertThat(alice.send("PUT", "/posts/bob").status()).isEqualTo(403);
            assertThat(alice.get("/posts/alice/edit").body()).isEqualTo("form");
            assertThat(alice.get("/posts/bob/edit").status()).isEqualTo(403);
        }
    }

    interface PostsApi {
        @PutMapping("/posts/{post}")
        @Authorize("update")
        String update(@PathVariable("post") Post post);
    }

    @RestController
    static class Posts implements PostsApi {
        @Override
        public String update(Post renamed) {
            return "updated";
        }

        @GetMapping("/posts/{post}/edit")
        @Authorize
        public String edit(@PathVariable Post post) {
            return "form";
        }
    }
}
