package dev.gate.sample.posts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.gate.sample.accounts.User;
import dev.gate.sample.accounts.UserRepository;
import dev.gate.spring.GateDeniedException;
import dev.gate.spring.test.ActingAs;
import dev.gate.spring.test.WithoutAuthorization;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.data.jpa.test.autoconfigure.DataJpaTest;
import org.springframework.data.domain.Pageable;

/** The repository alone, on the demo data. It is scoped, so the slice gets the gate, its rules and the guards' users. */
@DataJpaTest(showSql = false)
class PostRepositoryTest {
    private static final long ALICES_DRAFT_FOR_BOB = 5;
    private static final long ALICES_PRIVATE_DRAFT = 6;
    private static final long BOBS_DRAFT = 7;

    @Autowired
    PostRepository posts;

    @Autowired
    UserRepository users;

    @Test
    void guestFindsNoDraft() {
        assertThat(drafts()).isEmpty();
        assertThat(posts.count()).isEqualTo(12);
        assertThat(posts.findById(ALICES_PRIVATE_DRAFT)).isEmpty();
        assertThat(posts.search("half an idea", Pageable.unpaged())).isEmpty();
    }

    @Test
    @ActingAs("alice@example.com")
    void authorFindsHerDrafts() {
        assertThat(drafts()).containsExactlyInAnyOrder(ALICES_DRAFT_FOR_BOB, ALICES_PRIVATE_DRAFT);
        assertThat(posts.search("half an idea", Pageable.unpaged()))
                .extracting(Post::getId)
                .containsExactly(ALICES_PRIVATE_DRAFT);
        assertThat(posts.findToModerateBy(Pageable.unpaged())).isEmpty();
    }

    @Test
    @ActingAs("bob@example.com")
    void reviewerAlsoFindsWhatHeWasShown() {
        assertThat(drafts()).containsExactlyInAnyOrder(ALICES_DRAFT_FOR_BOB, BOBS_DRAFT);
        assertThat(posts.findById(ALICES_PRIVATE_DRAFT)).isEmpty();
    }

    @Test
    @ActingAs("bob@example.com")
    void nobodySavesADraftInAnothersName() {
        assertThatExceptionOfType(GateDeniedException.class).isThrownBy(() -> posts.saveAndFlush(draftOfAlice()));
    }

    @Test
    @WithoutAuthorization
    void withoutAuthorizationEveryRowIsReadAndWritten() {
        Post added = posts.saveAndFlush(draftOfAlice());

        assertThat(drafts())
                .containsExactlyInAnyOrder(ALICES_DRAFT_FOR_BOB, ALICES_PRIVATE_DRAFT, BOBS_DRAFT, added.getId());
    }

    private List<Long> drafts() {
        return posts.findAllBy(Pageable.unpaged())
                .filter(Post::isDraft)
                .map(Post::getId)
                .toList();
    }

    private Post draftOfAlice() {
        User alice = users.findById(1L).orElseThrow();
        return new Post(alice, "Unfinished", "A few words.", true);
    }
}
