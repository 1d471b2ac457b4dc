package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import org.junit.jupiter.api.Test;

class PolicyBeforeTest {

    static class HiddenBan extends PostPolicy {
        Decision before(User user, String ability) {
            return Decision.deny("Suspended.");
        }
    }

    @Test
    void beforeThatIsNotPublicIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gate.builder().policy(Post.class, new HiddenBan()))
                .withMessageContainingAll("HiddenBan.before(User, String)", "Make it public");
    }

    static class BobsPostsAreOpen extends PostPolicy {
        public Boolean before(User user, String ability, Post post) {
            return post.isBy(BOB) ? true : null;
        }
    }

    @Test
    void beforeGetsFurtherArgumentsAndDeniesACheckThatLacksThem() {
        Gate gate = signedIn(ALICE).policy(Post.class, new BobsPostsAreOpen()).build();

        assertThat(gate.allows("update", new Post(BOB))).isTrue();
        assertThat(gate.allows("create", Post.class)).isFalse();
        assertThat(gate.explain("create", Post.class).toString()).contains("BobsPostsAreOpen.before");
    }
}
