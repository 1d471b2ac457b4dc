package dev.gate.sample.posts;

import static dev.gate.spring.test.GateAssertions.assertThat;

import dev.gate.Gate;
import dev.gate.sample.RunningSite;
import dev.gate.sample.accounts.Admin;
import dev.gate.sample.accounts.User;
import dev.gate.sample.accounts.UserRepository;
import dev.gate.spring.guard.Guards;
import dev.gate.spring.jpa.GateSpecifications;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;
import org.springframework.transaction.annotation.Transactional;

/** The rules for posts, asked directly. Each test's rows are rolled back. */
@Transactional
class PostPolicyTest extends RunningSite {

    private final Admin manager = new Admin(1, "Maya", true);
    private final Admin moderator = new Admin(2, "Omar", false);

    @Autowired
    Gate gate;

    @Autowired
    PostRepository posts;

    @Autowired
    UserRepository users;

    @Autowired
    Guards guards;

    private User alice;
    private User bob;
    private User editor;
    private Post post;
    private Post draft;

    @BeforeEach
    void aliceWritesAPostAndADraftForBobToReview() {
        alice = user(ALICE);
        bob = user(BOB);
        editor = user(EDITOR);
        post = posts.save(new Post(alice, "Published", "For everybody.", false));
        draft = new Post(alice, "Unfinished", "For Bob.", true);
        draft.showTo(List.of(bob));
        // A guest could not save a draft.
        guards.guard("web").runAs(alice, () -> posts.save(draft));
    }

    @Test
    void guestOnlyReads() {
        assertThat(gate.forUser(null))
                .allows("viewAny", Post.class)
                .allows("view", post)
                .denies("create", Post.class)
                .denies("update", post);
    }

    @Test
    void authorChangesHerOwnPost() {
        assertThat(gate.forUser(alice))
                .allows("create", Post.class)
                .allows("update", post)
                .allows("delete", post);
    }

    @Test
    void strangerIsToldWhyNot() {
        assertThat(gate.forUser(bob).inspect("update", post))
                .isDenied()
                .hasStatus(403)
                .hasMessage("Only its author or an editor may edit this post.");
    }

    @Test
    void editorCorrectsButDoesNotDelete() {
        assertThat(gate.forUser(editor)).allows("update", post).denies("delete", post);
    }

    @Test
    void onlyItsAuthorPublishesADraftAndOnlyOnce() {
        assertThat(gate.forUser(alice)).allows("publish", draft).allows("chooseReviewers", draft);
        assertThat(gate.forUser(bob))
                .allows("view", draft)
                .denies("publish", draft)
                .denies("chooseReviewers", draft);
        assertThat(gate.forUser(alice).inspect("publish", post)).isDenied().hasStatus(409);
    }

    @Test
    void draftDoesNotExistForOthers() {
        assertThat(gate.forUser(editor).inspect("update", draft)).isDenied().hasStatus(404);
    }

    @Test
    void staffModerateAndOnlyAManagerRemoves() {
        assertThat(gate.forUser(moderator)).allows("moderate", post).denies("delete", post);
        assertThat(gate.forUser(manager)).allows("delete", post);
        assertThat(gate.forUser(editor)).denies("moderate", post);
    }

    @Test
    void everyListHasExactlyThePostsThatItsReaderMayHave(@Autowired EntityManager jpa) {
        SimpleJpaRepository<Post, Long> unscoped = new SimpleJpaRepository<>(Post.class, jpa);
        for (Gate reader : Stream.of(null, alice, bob, editor, moderator)
                .map(gate::forUser)
                .toList()) {
            for (String ability : List.of("view", "publish", "moderate")) {
                List<Post> listed = unscoped.findAll(GateSpecifications.of(reader.scope(ability, Post.class)));

                assertThat(reader).listsWhatItAllows(ability, unscoped.findAll(), listed, Post::getId);
            }
        }
    }

    private User user(String email) {
        return users.findAll().stream()
                .filter(user -> user.getEmail().equals(email))
                .findFirst()
                .orElseThrow();
    }
}
