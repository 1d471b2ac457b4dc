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
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plan is made once and serves many checks, which nobody may be able to tell. */
class PlanTest {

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
    void onlyTheDenialIsLoggedWithFurtherArgumentsToo() {
        log.debug();

        assertThat(gate.allows("byCondition", new Category(true), "surplus")).isTrue();
        assertThat(log.lines).isEmpty();
        assertThat(gate.allows("byCondition", closed, "surplus")).isFalse();
        assertThat(log.lines).singleElement().asString().contains("CategoryPolicy.byCondition", "denied");
    }

    @Test
    void tallyCountsEachCheckOnceWhateverItsArguments() {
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

    @Test
    void everyRuleRunsInEveryCheck() {
        List<String> ran = new ArrayList<>();
        Gate recording = signedIn(BOB)
                .restrict(Category.class, check -> ran.add("restriction") ? Condition.always() : null)
                .before(check -> ran.add("before") ? null : Decision.deny())
                .define("enter", User.class, Category.class, (user, category) -> ran.add("rule"))
                .after((check, decision) -> ran.add("after") ? null : Decision.deny())
                .build();

        recording.allows("enter", closed);
        recording.allows("enter", closed);

        assertThat(ran)
                .containsExactly("restriction", "before", "rule", "after", "restriction", "before", "rule", "after");
    }

    @Test
    void planForOneListOfArgumentsDoesNotServeAnother() {
        Gate moving = signedIn(BOB)
                .restrict(
                        Category.class, check -> Condition.where(Category::open).is(true))
                .define("move", User.class, Post.class, (user, post) -> true)
                .build();
        Post post = new Post(ALICE);

        for (int round = 0; round < 2; round++) {
            assertThat(moving.allows("move", post)).isTrue();
            assertThat(moving.allows("move", post, "text")).isTrue();
            assertThat(moving.allows("move", post, null)).isTrue();
            assertThat(moving.allows("move", post, Category.class)).isTrue();
            assertThat(moving.allows("move", post, closed)).isFalse();
            assertThat(moving.allows("move", post, "text", closed)).isFalse();
            assertThat(moving.allows("move", post, List.of("text"))).isTrue();
            assertThat(moving.allows("move", post, List.of(closed))).isFalse();
            assertThat(moving.allows("move", Post.class)).isFalse();
            assertThat(moving.allows("move")).isFalse();
        }
    }

    @Test
    void everyRestrictionJudgesWhatAContainerHeldWhenItWasReadOnce() {
        AtomicInteger reads = new AtomicInteger();
        List<Category> categories = new ArrayList<>(List.of(closed)) {
            @Override
            public void forEach(Consumer<? super Category> action) {
                reads.incrementAndGet();
                super.forEach(action);
            }
        };
        Gate moving = signedIn(BOB)
                .restrict(Category.class, check -> Condition.always())
                .restrict(
                        Category.class, check -> Condition.where(Category::open).is(true))
                .define("move", User.class, Post.class, (user, post) -> true)
                .build();

        assertThat(moving.inspect("move", new Post(ALICE), categories)).isEqualTo(Decision.denyAsNotFound());
        assertThat(reads).hasValue(1);
    }

    @Test
    void planForNoArgumentDoesNotServeAMissingModel() {
        Gate open = signedIn(BOB).define("enter", User.class, user -> true).build();

        assertThat(open.allows("enter")).isTrue();
        assertThat(open.allows("enter", (Object) null)).isFalse();
        assertThat(open.allows("enter")).isTrue();
    }

    @Test
    void checksStayRightWhenThereAreMoreListsOfArgumentsThanPlansAreKept() {
        Gate moving = signedIn(BOB)
                .restrict(Category.class, check -> Condition.never())
                .define("move", User.class, user -> true)
                .build();
        List<Object> values = List.of("text", 1, 1L, 1.0, true, closed);
        Random random = new Random(1);

        for (int i = 0; i < 10_000; i++) {
            Object[] arguments = random.ints(1 + i % 18, 0, values.size())
                    .mapToObj(values::get)
                    .toArray();
            assertThat(moving.allows("move", arguments))
                    .isEqualTo(!List.of(arguments).contains(closed));
        }
    }

    @Test
    void planForOneClassOfLoginDoesNotServeAnother() {
        Gate byLogin = Gate.builder()
                .logins(new Logins() {
                    @Override
                    public Class<?> loginType() {
                        return Number.class;
                    }

                    @Override
                    public Object login(String guard) {
                        return null;
                    }

                    @Override
                    public Object user(Object login) {
                        return BOB;
                    }

                    @Override
                    public String guardName(String guard) {
                        return guard;
                    }
                })
                .define("enter", Long.class, login -> true)
                .build();

        assertThat(List.of(1L, 1, BOB, 1L))
                .map(login -> byLogin.forUser(login).allows("enter"))
                .containsExactly(true, false, false, true);
    }

    @Test
    void listenerGetsTheExplanationLaterWithoutAnyRuleRunningAgain() {
        List<GateEvaluated> events = new ArrayList<>();
        Iterator<Boolean> answers = List.of(false, true).iterator();
        Gate changing = signedIn(BOB)
                .define("enter", User.class, user -> answers.next())
                .listener(events::add)
                .build();

        changing.allows("enter");
        changing.allows("enter");

        assertThat(events)
                .map(event -> event.explanation().steps().get(0).opinion())
                .containsExactly(Decision.deny(), Decision.allow());
    }
}
