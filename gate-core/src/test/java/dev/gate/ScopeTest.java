package dev.gate;

import static dev.gate.Newsroom.ANN;
import static dev.gate.Newsroom.BEN;
import static dev.gate.Newsroom.EVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.gate.Newsroom.Admin;
import dev.gate.Newsroom.Article;
import dev.gate.Newsroom.Editor;
import dev.gate.Newsroom.Post;
import dev.gate.Newsroom.TenantOwned;
import dev.gate.Newsroom.User;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ScopeTest {

    static class PostPolicy {
        public Condition<Post> view(@Nullable User user) {
            Condition<Post> published = Condition.where(Post::isPublished).is(true);
            if (user == null) return published.otherwise(Decision.denyAsNotFound());
            return published
                    .or(Condition.where(Post::getAuthor).then(User::getId).is(user.getId()))
                    .or(Condition.whereAny(
                            Post::getReviewers, Condition.where(User::getId).is(user.getId())))
                    .otherwise(Decision.denyAsNotFound());
        }

        public boolean export(User user) {
            return user instanceof Editor;
        }

        public boolean update(User user, Post post) {
            return !post.isLocked();
        }
    }

    static class ArticlePolicy {
        public boolean view(User user) {
            return false;
        }
    }

    static class TenantPolicy {
        public boolean view(User user) {
            return false;
        }
    }

    interface Secret {}

    sealed interface Page permits Open, Hidden {}

    record Open() implements Page {}

    record Hidden() implements Page, Secret {}

    private static GateBuilder posts() {
        return Gate.builder().userResolver(guard -> ANN).policy(Post.class, new PostPolicy());
    }

    @Test
    void draftShowsOnlyToItsAuthorAndReviewers() {
        Gate gate = posts().build();
        Post draft = new Post(ANN);
        draft.reviewers = List.of(EVE);
        List<User> everybody = Arrays.asList(null, ANN, BEN, EVE);
        assertThat(everybody)
                .filteredOn(user -> gate.forUser(user).allows("view", draft))
                .containsExactly(ANN, EVE);
        assertThat(everybody)
                .filteredOn(user -> gate.forUser(user).scope("view", Post.class).test(draft))
                .containsExactly(ANN, EVE);
        assertThat(gate.forUser(BEN).inspect("view", draft).status()).isEqualTo(404);
    }

    @Test
    void conditionDeniesWhenAskedAboutTheClassOrAnotherModel() {
        Gate gate = posts().defineCondition("read-post", User.class, Post.class, user -> Condition.always())
                .build();
        assertThat(gate.allows("read-post", new Post(ANN))).isTrue();
        assertThat(gate.allows("read-post", Post.class)).isFalse();
        assertThat(gate.allows("read-post", BEN)).isFalse();
        assertThat(gate.allows("read-post")).isFalse();
        assertThat(gate.scope("read-post", User.class)).isEqualTo(Condition.never());
        assertThat(gate.explain("view", Post.class).toString()).contains("denied", "needs an instance of Post");
    }

    @Test
    void booleanRuleThatTakesNoModelIsAlwaysOrNever() {
        Gate gate = posts().build();
        assertThat(gate.forUser(EVE).scope("export", Post.class)).isEqualTo(Condition.always());
        assertThat(gate.forUser(ANN).scope("export", Post.class)).isEqualTo(Condition.never());
    }

    @Test
    void noRuleForTheUserIsNever() {
        Gate gate = posts().build();
        assertThat(gate.forUser(new Admin(1L)).scope("view", Post.class)).isEqualTo(Condition.never());
        assertThat(gate.forUser(null).scope("export", Post.class)).isEqualTo(Condition.never());
        assertThat(gate.scope("unheard-of", Post.class)).isEqualTo(Condition.never());
    }

    @Test
    void booleanRuleThatTakesTheModelCannotBeScoped() {
        assertThatIllegalStateException()
                .isThrownBy(() -> posts().build().scope("update", Post.class))
                .withMessageContainingAll("\"update\"", "PostPolicy.update(User, Post)", "Condition<Post>");
    }

    @Test
    void hookThatReadsTheArgumentsCannotBeScopedEvenIfItCatchesTheRefusal() {
        List<Supplier<Decision>> reactions = List.of(Decision::allow, () -> {
            throw new AuthorizationException(Decision.deny());
        });
        for (Supplier<Decision> reaction : reactions) {
            Gate gate = posts().before(check -> {
                        try {
                            return Decision.of(!check.arguments().isEmpty());
                        } catch (IllegalStateException refusal) {
                            return reaction.get();
                        }
                    })
                    .build();
            assertThatIllegalStateException()
                    .isThrownBy(() -> gate.scope("view", Post.class))
                    .withMessageContainingAll("\"view\"", "before hook 1", "arguments()");
        }
    }

    @Test
    void hookSeesTheScopedType() {
        List<Class<?>> seen = new ArrayList<>();
        Gate gate = posts().before(check -> {
                    seen.add(check.modelType());
                    return null;
                })
                .build();
        gate.scope("view", Post.class);
        assertThat(seen).containsExactly(Post.class);
    }

    @Test
    void callbackThatSinglesOutASubtypeCannotBeScoped() {
        Function<Check, Decision> onlyPlainPosts = check -> check.modelType() == Post.class ? Decision.allow() : null;
        Function<Check, Decision> throwsForArticles = check -> {
            if (check.modelType() == Article.class) throw new AuthorizationException(Decision.deny());
            return Decision.allow();
        };
        Map<String, UnaryOperator<GateBuilder>> culprits = Map.of(
                "a before hook calls", gate -> gate.before(onlyPlainPosts),
                "an after hook calls", gate -> gate.after((check, decision) -> throwsForArticles.apply(check)),
                "ability \"read\" at", gate -> gate.defineDecision("read", throwsForArticles),
                "the restriction on Post",
                        gate -> gate.before(check -> Decision.allow())
                                .restrict(
                                        Post.class,
                                        check -> check.modelType() == Article.class
                                                ? Condition.never()
                                                : Condition.always()));
        culprits.forEach((culprit, rules) -> {
            Gate gate = rules.apply(posts())
                    .subtypes(type -> List.of(Article.class))
                    .build();
            assertThat(gate.allows("read", new Post(ANN))).isTrue();
            assertThat(gate.allows("read", new Article(ANN))).isFalse();
            assertThatIllegalStateException()
                    .isThrownBy(() -> gate.scope("read", Post.class))
                    .withMessageContainingAll(culprit, "modelType()", "subtype Article");
            assertThat(gate.scope("read", Article.class)).isEqualTo(Condition.never());
        });
    }

    @Test
    void hookThatTreatsSubtypesAlikeLeavesTheRuleToRunOnce() {
        AtomicLong runs = new AtomicLong();
        Gate gate = posts().before(check -> Post.class.isAssignableFrom(check.modelType()) ? null : Decision.deny())
                .defineCondition(
                        "read",
                        User.class,
                        Post.class,
                        user -> Condition.where(Post::getEditorId).is(runs.incrementAndGet()))
                .subtypes(type -> List.of(Article.class))
                .build();
        assertThat(gate.scope("read", Post.class))
                .isEqualTo(Condition.where(Post::getEditorId).is(1L));
        assertThat(runs).hasValue(1);
    }

    @Test
    void subtypeWithRulesOfItsOwnIsScopedOnlyByItself() {
        Gate gate = posts().policy(Article.class, new ArticlePolicy()).build();
        assertThatIllegalStateException()
                .isThrownBy(() -> gate.scope("view", Post.class))
                .withMessageContainingAll("\"view\"", "Article", "a policy");
        assertThat(gate.scope("view", Article.class)).isEqualTo(Condition.never());
        assertThat(gate.forUser(EVE).scope("export", Post.class)).isEqualTo(Condition.always());
    }

    @Test
    void interfaceCannotBeScopedPastThePolicyOfAClassThatImplementsIt() {
        Gate gate = posts().policy(TenantOwned.class, new TenantPolicy()).build();
        assertThatIllegalStateException()
                .isThrownBy(() -> gate.scope("view", TenantOwned.class))
                .withMessageContaining("subtype Post");
    }

    @Test
    void restrictionThatOnlyASubtypeMeetsIsFoundThroughSealingOrTheFramework() {
        class Leak extends Post implements Secret {
            Leak() {
                super(ANN);
            }
        }
        Gate gate = posts().define("view", User.class, user -> true)
                .restrict(Secret.class, check -> Condition.never())
                .subtypes(type -> List.of(Leak.class))
                .build();
        assertThatIllegalStateException()
                .isThrownBy(() -> gate.scope("view", Page.class))
                .withMessageContainingAll("Hidden", "a restriction");
        assertThatIllegalStateException()
                .isThrownBy(() -> gate.scope("view", Post.class))
                .withMessageContainingAll("Leak", "a restriction");
        assertThat(gate.scope("view", Open.class)).isEqualTo(Condition.always());
    }

    @Test
    void checkInsideAScopedRuleIsForTheSameUser() {
        Gate[] gate = new Gate[1];
        gate[0] = posts().defineCondition(
                        "read",
                        User.class,
                        Post.class,
                        user -> gate[0].allows("export", Post.class) ? Condition.always() : Condition.never())
                .build();
        assertThat(gate[0].forUser(EVE).scope("read", Post.class)).isEqualTo(Condition.always());
        assertThat(gate[0].scope("read", Post.class)).isEqualTo(Condition.never());
    }

    @Test
    void afterHookDoesNotOpenTheScopeOfARuleForAnotherModel() {
        Gate gate = posts().defineCondition("read-post", User.class, Post.class, user -> Condition.always())
                .after((check, decision) -> Decision.allow())
                .build();

        assertThat(gate.allows("read-post", BEN)).isFalse();
        assertThat(gate.scope("read-post", User.class)).isEqualTo(Condition.never());
    }
}
