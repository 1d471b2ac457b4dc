package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.EDITH;
import static dev.gate.Fixtures.ROOT;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Fixtures.Article;
import dev.gate.Fixtures.Category;
import dev.gate.Fixtures.Editor;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.User;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A check that has only its rule to ask takes a shorter way, which nobody may be able to tell from the long one. */
class ShortcutTest {

    @RegisterExtension
    final GateLog log = new GateLog();

    private final Category closed = new Category(false);
    private final Gate gate =
            signedIn(BOB).policy(Category.class, new CategoryPolicy()).build();

    @ParameterizedTest
    @ValueSource(strings = {"says-no", "hasNoOpinion", "givesAReason", "throwsADenial", "byCondition"})
    void denialIsLoggedAsExplainTellsIt(String ability) {
        String explanation = gate.explain(ability, closed).toString();
        assertThat(gate.allows(ability, closed)).isFalse();
        assertThat(log.lines).isEmpty();

        log.debug();

        assertThat(gate.allows(ability, closed)).isFalse();
        assertThat(log.lines).containsExactly(explanation);
    }

    @Test
    void grantIsNotLogged() {
        log.debug();

        assertThat(gate.allows("byCondition", new Category(true))).isTrue();
        assertThat(log.lines).isEmpty();
    }

    @Test
    void noAbilityModelOrUserGetsTheRuleOfAnotherWhileThreadsFillTheTable() {
        int abilities = 500;
        GateBuilder builder = Gate.builder();
        for (int i = 0; i < abilities; i++) {
            boolean even = i % 2 == 0;
            builder.define("do" + i, User.class, Article.class, (user, article) -> even)
                    .define("do" + i, Editor.class, Post.class, (editor, post) -> !even);
        }
        Gate many = builder.build();
        List<Object> models = List.of(new Article(ALICE), new Post(ALICE), closed);

        IntStream.range(0, 4 * abilities).parallel().forEach(round -> {
            String ability = "do" + (round % abilities);
            boolean even = round % 2 == 0;
            assertThat(models)
                    .map(model -> many.forUser(ALICE).allows(ability, model))
                    .containsExactly(even, false, false);
            assertThat(models)
                    .map(model -> many.forUser(EDITH).allows(ability, model))
                    .containsExactly(!even, !even, false);
            assertThat(models).noneMatch(model -> many.forUser(ROOT).allows(ability, model));
        });
    }

    static class CategoryPolicy {

        public boolean saysNo(User user, Category category) {
            return false;
        }

        public Decision hasNoOpinion(User user, Category category) {
            return null;
        }

        public Decision givesAReason(User user) {
            return Decision.denyWithStatus(409, "Closed.");
        }

        public boolean throwsADenial(User user, Category category) {
            throw new AuthorizationException(Decision.denyAsNotFound());
        }

        public Condition<Category> byCondition(User user) {
            return Condition.where(Category::open).is(true);
        }
    }

    @Test
    void userOfOneCheckIsNotTakenForThatOfTheNext() {
        Gate signedInAsBob =
                signedIn(BOB).policy(Post.class, new Fixtures.PostPolicy()).build();
        Gate asAlice = signedInAsBob.forUser(ALICE);
        Post post = new Post(ALICE);

        assertThat(asAlice.allows("delete", post)).isTrue();
        assertThat(signedInAsBob.allows("delete", post)).isFalse();
        assertThat(asAlice.allows("delete", post)).isTrue();
    }

    @Test
    void conditionForAnotherModelDeniesThoughItIsAlwaysTrue() {
        Gate reading = signedIn(BOB)
                .defineCondition("read", User.class, Post.class, user -> Condition.always())
                .build();

        assertThat(reading.allows("read", new Post(ALICE))).isTrue();
        assertThat(reading.allows("read", closed)).isFalse();
    }

    @Test
    void ruleThatTakesTheCheckGetsIt() {
        Gate asking = signedIn(BOB)
                .defineDecision(
                        "enter",
                        User.class,
                        (user, check) -> Decision.of(check.arguments().contains(closed)))
                .build();

        assertThat(asking.allows("enter", closed)).isTrue();
        assertThat(asking.allows("enter", new Category(true))).isFalse();
    }

    @Test
    void onlyTheDenialIsLoggedOnTheLongWayToo() {
        log.debug();

        assertThat(gate.allows("byCondition", new Category(true), "surplus")).isTrue();
        assertThat(log.lines).isEmpty();
        assertThat(gate.allows("byCondition", closed, "surplus")).isFalse();
        assertThat(log.lines).singleElement().asString().contains("CategoryPolicy.byCondition", "denied");
    }

    @Test
    void tallyCountsEachCheckOnceWhicheverWayItTakes() {
        List<String> counted = new ArrayList<>();
        Gate counting = signedIn(BOB)
                .policy(Category.class, new CategoryPolicy())
                .tally((ability, guard, allowed) -> counted.add(ability + " " + guard + " " + allowed))
                .build();

        counting.allows("by-condition", new Category(true));
        counting.forGuard("api").allows("says-no", closed, "surplus");
        counting.allows("made-up", closed);

        assertThat(counted).containsExactly("byCondition null true", "saysNo api false", "null null false");
    }
}
