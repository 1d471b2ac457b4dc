package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.User;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CirclesTest {

    private final Post post = new Post(ALICE);
    private final AtomicInteger runs = new AtomicInteger();
    private Gate gate;

    static final class Folder {
        Folder parent;

        Folder(Folder parent) {
            this.parent = parent;
        }
    }

    @Test
    void rulesThatAskEachOtherEndInAnExceptionThatNamesTheCircle() {
        gate = signedIn(ALICE)
                .define("share", User.class, Post.class, (user, it) -> gate.allows("view", it))
                .define("view", User.class, Post.class, (user, it) -> runs.incrementAndGet() > 0 && mayEdit(it))
                .define("edit", User.class, Post.class, (user, it) -> gate.allows("view", it))
                .build();

        assertThatIllegalStateException()
                .isThrownBy(() -> gate.allows("share", post))
                .withMessageContainingAll("circle", "\"view\" on Post asks \"edit\" on Post")
                .withMessageNotContaining("share");
        assertThat(runs).as("long before the stack ends").hasValueLessThan(50);
    }

    private boolean mayEdit(Post it) {
        return gate.allows("edit", it);
    }

    @Test
    void scopesThatAskEachOtherAreACircleToo() {
        gate = signedIn(ALICE)
                .defineCondition("view", User.class, Post.class, user -> gate.scope("edit", Post.class))
                .defineCondition("edit", User.class, Post.class, user -> gate.scope("view", Post.class))
                .build();

        assertThatIllegalStateException()
                .isThrownBy(() -> gate.scope("view", Post.class))
                .withMessageContainingAll("circle", "the scope of \"view\" on Post", "the scope of \"edit\" on Post");
        assertThatIllegalStateException().isThrownBy(() -> gate.allows("view", post));
    }

    @Test
    void hookThatAsksForEveryAbilityIsACircle() {
        gate = signedIn(ALICE)
                .before(check -> check.gate().allows("administer") ? Decision.allow() : null)
                .build();

        assertThatIllegalStateException()
                .isThrownBy(() -> gate.allows("view", post))
                .withMessageContaining("\"administer\" asks \"administer\"");
    }

    @Test
    void circleOverModelsThatAreLoadedAnewIsNamedToo() {
        gate = signedIn(ALICE)
                .define("view", User.class, Post.class, (user, it) -> gate.allows("edit", new Post(user)))
                .define("edit", User.class, Post.class, (user, it) -> gate.allows("view", new Post(user)))
                .build();

        assertThatIllegalStateException()
                .isThrownBy(() -> gate.allows("view", post))
                .withMessageContainingAll("circle", "\"view\" on Post", "\"edit\" on Post");
    }

    @Test
    void longChainOfParentsIsNoCircleUntilItIsClosed() {
        gate = signedIn(ALICE)
                .define(
                        "view",
                        User.class,
                        Folder.class,
                        (user, it) -> it.parent == null || gate.allows("view", it.parent))
                .build();
        Folder root = new Folder(null);
        Folder leaf = root;
        for (int i = 0; i < 300; i++) {
            leaf = new Folder(leaf);
        }
        assertThat(gate.allows("view", leaf)).isTrue();
        assertThat(gate.allows("view", leaf)).isTrue();

        root.parent = leaf;
        assertThatIllegalStateException()
                .isThrownBy(() -> gate.allows("view", root))
                .withMessageContaining("\"view\" on Folder asks \"view\" on Folder")
                .satisfies(circle -> assertThat(circle.getMessage()).hasSizeLessThan(500));
    }

    @Test
    void sameQuestionForOneUserAfterAnotherIsNoCircle() {
        gate = signedIn(ALICE)
                .define(
                        "view",
                        User.class,
                        Post.class,
                        (user, it) -> runs.incrementAndGet() == 100
                                || gate.forUser(new User("manager")).allows("view", it))
                .build();

        assertThat(gate.allows("view", post)).isTrue();
    }

    @Test
    void userOfACircleDoesNotOutliveIt() {
        gate = signedIn(ALICE)
                .define("view", User.class, Post.class, (user, it) -> gate.allows("view", new Post(user)))
                .define("be-alice", User.class, ALICE::equals)
                .build();

        assertThatIllegalStateException().isThrownBy(() -> gate.forUser(BOB).allows("view", post));
        assertThat(gate.allows("be-alice")).isTrue();
    }

    @Test
    void sameQuestionSeveralTimesInARowIsNoCircleAtAnyDepth() {
        gate = signedIn(ALICE)
                .define("read", User.class, user -> true)
                .define(
                        "view",
                        User.class,
                        user -> runs.incrementAndGet() < 30
                                ? gate.allows("view", new Post(user))
                                : gate.all(List.of("read", "read", "read")))
                .build();

        assertThat(gate.allows("view", post)).isTrue();
    }
}
