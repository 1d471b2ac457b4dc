package dev.gate.sample.posts;

import static dev.gate.spring.test.GateAssertions.assertThat;
import static dev.gate.spring.test.GateRequests.actingAs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;

import dev.gate.Gate;
import dev.gate.sample.RunningSite;
import dev.gate.sample.accounts.User;
import dev.gate.sample.accounts.UserRepository;
import dev.gate.spring.test.ActingAs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.jdbc.Sql;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.transaction.annotation.Transactional;

/** The pages and the API through MockMvc, as users that the guards' providers load. Each test's rows are rolled back. */
@Transactional
@ActingAs("alice@example.com")
class PostControllerTest extends RunningSite {

    @Autowired
    MockMvcTester mvc;

    @Autowired
    Gate gate;

    private Post post;

    @BeforeEach
    void alicePublishes(@Autowired PostRepository posts, @Autowired UserRepository users) {
        User alice = users.findAll().stream()
                .filter(user -> user.getEmail().equals(ALICE))
                .findFirst()
                .orElseThrow();
        post = posts.save(new Post(alice, "Hers", "A few words.", false));
    }

    @Test
    void authorEditsHerPost(@Autowired PostRepository posts) {
        assertThat(mvc.post()
                        .uri("/posts/{id}", post.getId())
                        .param("title", "Better")
                        .param("body", "More words.")
                        .with(csrf()))
                .hasRedirectedUrl("/posts/" + post.getId());
        assertThat(posts.findById(post.getId()).orElseThrow().getTitle()).isEqualTo("Better");
    }

    @Test
    @ActingAs(BOB)
    void strangerGetsNoEditForm() {
        assertThat(mvc.get().uri("/posts/{id}/edit", post.getId())).hasStatus(403);
    }

    @Test
    @Sql(statements = "insert into users (name, email, password, editor) values ('Nina', 'nina@example.com', '', true)")
    @ActingAs("nina@example.com")
    void newEditorMayEditAtOnce() {
        assertThat(mvc.get().uri("/posts/{id}/edit", post.getId())).hasStatusOk();
        assertThat(gate).allows("update", post).denies("delete", post);
    }

    @Test
    void browserLoginOpensTheApiButNotTheBackOffice() {
        assertThat(mvc.delete().uri("/api/posts/{id}", post.getId())).hasStatus(403);
        assertThat(mvc.delete().uri("/api/posts/{id}", post.getId()).with(csrf()))
                .hasStatus(204);
        assertThat(mvc.get().uri("/admin")).hasRedirectedUrl("/admin/login");
    }

    @Test
    @ActingAs(value = MODERATOR, guard = "admin")
    void authorWhoIsAlsoAModeratorIsOnlyAModeratorInTheBackOffice() {
        assertThat(mvc.get().uri("/posts/{id}/edit", post.getId())).hasStatusOk();
        assertThat(mvc.post().uri("/admin/posts/{id}/delete", post.getId()).with(csrf()))
                .hasStatus(403);
    }

    @Test
    void apiTakesTheAuthorWithNoToken() {
        assertThat(mvc.delete().uri("/api/posts/{id}", post.getId()).with(actingAs(post.getAuthor(), "api")))
                .hasStatus(204);
    }
}
