package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.EDITH;
import static dev.gate.Fixtures.ROOT;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Fixtures.Admin;
import dev.gate.Fixtures.Article;
import dev.gate.Fixtures.Category;
import dev.gate.Fixtures.Editor;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class PolicyLookupTest {

    interface Shared {}

    interface Archived {}

    interface WidelyShared extends Shared {}

    static class SharedPost extends Post implements WidelyShared, Archived {
        SharedPost() {
            super(ALICE);
        }
    }

    static class Named {
        private final String name;

        Named(String name) {
            this.name = name;
        }

        public Decision view(User user) {
            return Decision.allow(name);
        }
    }

    @Test
    void nearestClassWinsWhateverTheOrderOfRegistration() {
        Gate gate = signedIn(ALICE)
                .policy(Post.class, new Named("post"))
                .policy(Article.class, new Named("article"))
                .build();

        assertThat(gate.inspect("view", new Article(ALICE)).message()).isEqualTo("article");
        assertThat(gate.inspect("view", Article.class).message()).isEqualTo("article");
        assertThat(gate.inspect("view", new Post(ALICE)).message()).isEqualTo("post");
    }

    @Test
    void nearerPolicyWithoutTheMethodIsPassedOverWithItsBefore() {
        class ArticlePolicy {
            public Boolean before(User user, String ability) {
                return true;
            }

            public boolean feature(User user) {
                return true;
            }
        }
        Gate gate = signedIn(BOB)
                .policy(Article.class, new ArticlePolicy())
                .policy(Post.class, new PostPolicy())
                .build();

        assertThat(gate.inspect("update", new Article(ALICE)).message()).isEqualTo("Not your post.");
    }

    @Test
    void nearerPolicyThatSkipsTheUserStillAnswersAlone() {
        class ArticlePolicy {
            public boolean view(Editor editor) {
                return true;
            }
        }
        Gate gate = signedIn(ALICE)
                .policy(Article.class, new ArticlePolicy())
                .policy(Post.class, new Named("post"))
                .build();

        assertThat(gate.allows("view", new Article(ALICE))).isFalse();
    }

    @Test
    void superclassComesBeforeAnInterface() {
        Gate gate = signedIn(ALICE)
                .policy(WidelyShared.class, new Named("interface"))
                .policy(Post.class, new Named("class"))
                .build();

        assertThat(gate.inspect("view", new SharedPost()).message()).isEqualTo("class");
    }

    @Test
    void subinterfaceComesBeforeItsParent() {
        Gate gate = signedIn(ALICE)
                .policy(Shared.class, new Named("parent"))
                .policy(WidelyShared.class, new Named("child"))
                .build();

        assertThat(gate.inspect("view", new SharedPost()).message()).isEqualTo("child");
        assertThat(gate.inspect("view", Shared.class).message()).isEqualTo("parent");
    }

    @Test
    void tieBetweenPoliciesIsAnErrorThatNamesBoth() {
        class SharedPolicy extends Named {
            SharedPolicy() {
                super("shared");
            }
        }
        Gate gate = signedIn(ALICE)
                .policy(WidelyShared.class, new SharedPolicy())
                .policy(Archived.class, new Named("archived"))
                .build();

        assertThatThrownBy(() -> gate.allows("view", new SharedPost()))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("SharedPolicy.view", "Named.view", "SharedPost");
        assertThat(gate.allows("view", Archived.class)).isTrue();
    }

    @Test
    void overloadsOfAnAbilityAndOfBeforeGoByTheMostSpecificUserType() {
        class Policy {
            public Decision before(User user, String ability) {
                return ability.equals("hooked") ? Decision.allow("before user") : null;
            }

            public Decision before(Editor editor, String ability) {
                return ability.equals("hooked") ? Decision.allow("before editor") : null;
            }

            public boolean hooked(User user) {
                return false;
            }

            public Decision update(@Nullable User user, Post post) {
                return Decision.allow("user");
            }

            public Decision update(Editor editor, Post post) {
                return Decision.allow("editor");
            }

            public Decision update(Admin admin) {
                return Decision.allow("admin");
            }
        }
        Gate gate = Gate.builder().policy(Post.class, new Policy()).build();

        assertThat(Arrays.asList(ALICE, EDITH, ROOT, null, "a stranger"))
                .map(user ->
                        gate.forUser(user).inspect("update", new Post(ALICE)).message())
                .containsExactly("user", "editor", "admin", "user", null);
        assertThat(Arrays.asList(ALICE, EDITH, ROOT, null))
                .map(user -> gate.forUser(user).inspect("hooked", Post.class).message())
                .containsExactly("before user", "before editor", null, null);
    }

    @Test
    void argumentTypesChooseOnlyAmongOverloadsForTheMostSpecificUserType() {
        class Policy {
            public Decision update(User user, Post post) {
                return Decision.allow("user, post");
            }

            public Decision update(User user, Article article) {
                return Decision.allow("user, article");
            }

            public Decision update(Editor editor, Post post) {
                return Decision.allow("editor, post");
            }
        }
        Gate gate = signedIn(ALICE).policy(Post.class, new Policy()).build();

        assertThat(gate.inspect("update", new Post(ALICE)).message()).isEqualTo("user, post");
        assertThat(gate.inspect("update", new Article(ALICE)).message()).isEqualTo("user, article");
        assertThat(gate.forUser(EDITH).inspect("update", new Article(ALICE)).message())
                .isEqualTo("editor, post");
    }

    @Test
    void leavingOutAnArgumentDoesNotReachTheLooserOverloadOfASupertype() {
        class Policy {
            public boolean update(User user) {
                return true;
            }

            public boolean update(Editor editor, Post post, Category category) {
                return false;
            }
        }
        Gate gate = signedIn(EDITH).policy(Post.class, new Policy()).build();

        assertThat(gate.allows("update", new Post(ALICE))).isFalse();
    }

    @Test
    void tieBetweenUserTypesIsAnError() {
        class Policy {
            public boolean view(Shared user) {
                return true;
            }

            public boolean view(Archived user) {
                return true;
            }
        }
        Gate gate = signedIn(new SharedPost()).policy(Post.class, new Policy()).build();

        assertThatThrownBy(() -> gate.allows("view", Post.class))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("view", "Shared", "Archived");
    }

    @Test
    void tieBetweenArgumentTypesIsAnError() {
        class Policy {
            public boolean view(User user, Shared model) {
                return true;
            }

            public boolean view(User user, Archived model) {
                return true;
            }
        }
        Gate gate = signedIn(ALICE).policy(SharedPost.class, new Policy()).build();

        assertThatThrownBy(() -> gate.allows("view", new SharedPost()))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("view", "Shared", "Archived");
    }
}
