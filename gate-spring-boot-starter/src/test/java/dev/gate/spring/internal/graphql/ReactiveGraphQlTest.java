package dev.gate.spring.internal.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.spring.Authorize;
import dev.gate.spring.guard.CurrentUser;
import dev.gate.spring.internal.reactive.Blog;
import dev.gate.spring.internal.reactive.Blog.Post;
import dev.gate.spring.internal.reactive.Blog.Posts;
import dev.gate.spring.internal.reactive.Blog.Writer;
import dev.gate.spring.support.Client;
import dev.gate.spring.support.TestApp;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.stereotype.Controller;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** GraphQL in a WebFlux application, over HTTP. */
class ReactiveGraphQlTest {
    @AutoClose
    private static final TestApp app = TestApp.of(Blog.class, Graph.class)
            .reactive()
            .properties("spring.graphql.schema.locations=classpath:reactive/")
            .start();

    private final Client guest = app.client();
    private final Client alice = guest.basic("alice", "secret");
    private final Client bob = guest.basic("bob", "secret");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ post(id: 1) { notes } }",
                "{ post(id: 1) { score } }",
                "mutation { save(id: 1, posts: [{id: 1}]) }"
            })
    void onlyTheAuthorIsAnswered(String operation) {
        assertThat(ask(alice, operation)).contains("data").doesNotContain("errors");
        assertThat(ask(bob, operation)).contains("FORBIDDEN", "post.foreign");
        assertThat(ask(guest, operation)).contains("UNAUTHORIZED").doesNotContain("post.foreign");
    }

    @Test
    void hiddenRowLooksLikeAMissingOne() {
        assertThat(ask(alice, "{ post(id: 3) { id } }")).doesNotContain("errors");
        for (Client client : List.of(bob, guest)) {
            assertThat(ask(client, "{ post(id: 3) { id } }"))
                    .contains("NOT_FOUND")
                    .isEqualTo(ask(client, "{ post(id: 9) { id } }"));
        }
    }

    @Test
    void argumentWithAnotherIdIsNotFound() {
        assertThat(ask(alice, "mutation { save(id: 1, posts: [{id: 99}]) }")).contains("NOT_FOUND");
        assertThat(ask(alice, "mutation { save(id: 1, posts: [{id: 1}, {id: 2}]) }"))
                .contains("NOT_FOUND");
    }

    @Test
    void currentUserIsTheCaller() {
        assertThat(ask(alice, "{ me maybeMe }")).contains("\"me\":\"alice\"", "\"maybeMe\":\"alice\"");
        assertThat(ask(guest, "{ me maybeMe }")).contains("UNAUTHORIZED", "\"me\":null", "\"maybeMe\":\"nobody\"");
    }

    private static String ask(Client client, String operation) {
        return client.send("POST", "/graphql", "application/json", "{\"query\":\"" + operation + "\"}")
                .body();
    }

    @Controller
    static class Graph {
        @Autowired
        Posts stored;

        @QueryMapping
        @Authorize(value = "view", model = Post.class, id = "id")
        public Mono<Post> post(@Argument long id) {
            return stored.findById(id);
        }

        @MutationMapping
        @Authorize(value = "update", model = Post.class, id = "id")
        public Mono<String> save(@Argument long id, @Argument List<Post> posts) {
            return Mono.just("saved");
        }

        @SchemaMapping
        @Authorize("update")
        public Mono<String> notes(Post post) {
            return Mono.just("private");
        }

        @BatchMapping
        @Authorize("update")
        public Flux<Integer> score(List<Post> posts) {
            return Flux.range(1, posts.size());
        }

        @QueryMapping
        public String me(@CurrentUser Writer user) {
            return user.name();
        }

        @QueryMapping
        public String maybeMe(@CurrentUser @Nullable Writer user) {
            return user == null ? "nobody" : user.name();
        }
    }
}
