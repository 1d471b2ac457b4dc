package dev.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gate.Newsroom.Post;
import dev.gate.Newsroom.User;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComposedOwnedTest {

    @Owned
    @Retention(RetentionPolicy.RUNTIME)
    @interface Mine {}

    @Mine
    @VeryMine
    @Retention(RetentionPolicy.RUNTIME)
    @interface VeryMine {}

    @Owned(except = "update")
    @Retention(RetentionPolicy.RUNTIME)
    @interface Wiki {}

    static class Rules {
        public boolean create(User user) {
            return true;
        }

        public boolean update(User user) {
            return true;
        }
    }

    private static Gate gateWith(Object policy) {
        return Gate.builder()
                .owner(Post.class, Post::getAuthorId, User.class, User::getId)
                .policy(Post.class, policy)
                .build();
    }

    private static List<String> ownedIn(Object policy) {
        return gateWith(policy).rules().stream()
                .filter(Rule::isOwned)
                .map(Rule::ability)
                .toList();
    }

    @Test
    void composedAnnotationOnAClassKeepsAStrangerOut() {
        @Mine
        class Policy extends Rules {}
        Gate gate = gateWith(new Policy());
        Post post = new Post(Newsroom.ANN);

        assertThat(gate.forUser(Newsroom.ANN).allows("update", post)).isTrue();
        assertThat(gate.forUser(Newsroom.BEN).allows("update", post)).isFalse();
        assertThat(gate.forUser(Newsroom.BEN).allows("create", Post.class)).isTrue();
    }

    @Test
    void composedAnnotationCountsOnAMethodAndAtAnyDepth() {
        class Policy extends Rules {
            @VeryMine
            public boolean delete(User user) {
                return true;
            }
        }

        assertThat(ownedIn(new Policy())).containsExactly("delete");
    }

    @Test
    void composedAnnotationsAddUpAndADirectOneReplacesThem() {
        @Wiki
        @Mine
        class Both extends Rules {}
        @Mine
        @Owned(except = "update")
        class Direct extends Rules {}

        assertThat(ownedIn(new Both())).containsExactly("create", "update");
        assertThat(ownedIn(new Direct())).containsExactly("create");
    }

    @Test
    void ownedMethodThatIsNoRuleIsRefused() {
        class Policy {
            public boolean update(User user, Post post) {
                return mayWrite(user);
            }

            @Owned
            private boolean mayWrite(User user) {
                return user != null;
            }
        }

        assertThatIllegalArgumentException()
                .isThrownBy(() -> gateWith(new Policy()))
                .withMessageContainingAll("Policy.mayWrite(User)", "@Owned");
    }

    @Test
    void exceptOnAMethodIsRefused() {
        class Policy {
            @Owned(except = "update")
            public boolean update(User user) {
                return true;
            }
        }

        assertThatIllegalArgumentException()
                .isThrownBy(() -> gateWith(new Policy()))
                .withMessageContainingAll("Policy.update(User)", "except");
    }

    interface Updates {

        @Owned
        boolean update(User user);
    }

    @Test
    void annotationOnAnInterfaceKeepsAStrangerOut() {
        class Policy extends Rules implements Updates {}
        Gate gate = gateWith(new Policy());
        Post post = new Post(Newsroom.ANN);

        assertThat(gate.forUser(Newsroom.ANN).allows("update", post)).isTrue();
        assertThat(gate.forUser(Newsroom.BEN).allows("update", post)).isFalse();
    }

    @Owned
    @Retention(RetentionPolicy.RUNTIME)
    @interface Audited {
        String[] value();
    }

    @Test
    void attributeThatIsNoAliasExceptsNoAbility() {
        @Audited("update")
        class Policy extends Rules {}

        assertThat(ownedIn(new Policy())).containsExactly("update");
    }
}
