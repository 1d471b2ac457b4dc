package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.EDITH;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Fixtures.Admin;
import dev.gate.Fixtures.Article;
import dev.gate.Fixtures.Category;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ChecksTest {

    private final Post post = new Post(ALICE);
    private final Gate alice =
            signedIn(ALICE).policy(Post.class, new PostPolicy()).build();
    private final Gate bob = alice.forUser(BOB);

    @Test
    void deniesIsTheOppositeOfAllows() {
        assertThat(alice.denies("update", post)).isFalse();
        assertThat(bob.denies("update", post)).isTrue();
    }

    @Test
    void authorizeThrowsOnlyADenialAndCarriesItsDecision() {
        alice.authorize("update", post);

        assertThatExceptionOfType(AuthorizationException.class)
                .isThrownBy(() -> bob.authorize("update", post))
                .withMessageContaining("Not your post.")
                .isInstanceOfSatisfying(
                        Denial.class,
                        denial -> assertThat(denial.decision())
                                .isEqualTo(Decision.deny("Not your post.").withCode("post.foreign")));
    }

    @Test
    void allAnyAndNoneCombineAbilities() {
        List<String> both = List.of("create", "viewAny");
        List<String> one = List.of("update", "create");
        List<String> neither = List.of("update", "delete");

        assertThat(List.of(both, one, neither))
                .map(names -> bob.all(names, post))
                .containsExactly(true, false, false);
        assertThat(List.of(both, one, neither))
                .map(names -> bob.any(names, post))
                .containsExactly(true, true, false);
        assertThat(List.of(both, one, neither))
                .map(names -> bob.none(names, post))
                .containsExactly(false, false, true);
    }

    @Test
    void emptyListOfAbilitiesIsAnError() {
        assertThatIllegalArgumentException().isThrownBy(() -> alice.all(List.of(), post));
        assertThatIllegalArgumentException().isThrownBy(() -> alice.any(List.of(), post));
        assertThatIllegalArgumentException().isThrownBy(() -> alice.none(List.of(), post));
    }

    @Test
    void abilitiesOfAModelAreThoseThatNeedNoFurtherArgument() {
        Map<String, Decision> abilities = bob.abilities(post);

        assertThat(abilities).containsOnlyKeys("viewAny", "create", "update", "delete");
        assertThat(abilities)
                .allSatisfy((name, decision) -> assertThat(decision).isEqualTo(bob.inspect(name, post)));
    }

    @Test
    void abilitiesOfAClassAreThoseThatNeedNoInstance() {
        Map<String, Decision> abilities = alice.forUser(null).abilities(Post.class);

        assertThat(abilities).containsOnlyKeys("viewAny", "create");
        assertThat(abilities.get("viewAny").allowed()).isTrue();
        assertThat(abilities.get("create").allowed()).isFalse();
    }

    @Test
    void abilitiesIncludeThoseOfASupertypesPolicyAndHonourHooks() {
        class ArticlePolicy {
            public boolean feature(User user, Article article) {
                return true;
            }
        }
        Gate gate = signedIn(ALICE)
                .policy(Post.class, new PostPolicy())
                .policy(Article.class, new ArticlePolicy())
                .before(check -> Decision.deny("Suspended."))
                .build();

        assertThat(gate.abilities(new Article(ALICE)))
                .containsOnlyKeys("viewAny", "create", "update", "delete", "feature")
                .allSatisfy((name, decision) -> assertThat(decision.message()).isEqualTo("Suspended."));
    }

    @Test
    void modelWithoutAPolicyHasNoAbilities() {
        assertThat(alice.abilities(new Category(true))).isEmpty();
    }

    @Test
    void callbackSeesTheWholeCheck() {
        AtomicReference<Check> seen = new AtomicReference<>();
        Gate gate = signedIn(EDITH)
                .before(check -> {
                    seen.set(check);
                    return null;
                })
                .build();

        gate.forGuard("web").allows("move-up", post, 3, null);

        Check check = seen.get();
        assertThat(check.user()).isSameAs(EDITH);
        assertThat(check.user(User.class)).containsSame(EDITH);
        assertThat(check.user(Admin.class)).isEmpty();
        assertThat(check.guard()).isEqualTo("web");
        assertThat(check.ability()).isEqualTo("moveUp");
        assertThat(check.arguments()).containsExactly(post, 3, null);
        assertThat(check.modelType()).isEqualTo(Post.class);
    }

    @Test
    void modelTypeIsTheClassThatWasAskedAboutOrNull() {
        List<Class<?>> seen = new ArrayList<>();
        Gate gate = Gate.builder()
                .listener(event -> seen.add(event.check().modelType()))
                .build();

        gate.allows("create", Post.class);
        gate.allows("create");

        assertThat(seen).containsExactly(Post.class, null);
    }

    @Test
    void hookCannotSwapTheArguments() {
        Gate gate = signedIn(BOB)
                .before(check -> {
                    check.arguments().set(0, new Post(BOB));
                    return null;
                })
                .policy(Post.class, new PostPolicy())
                .build();

        assertThatThrownBy(() -> gate.allows("update", post)).isInstanceOf(UnsupportedOperationException.class);
    }
}
