package dev.gate;

import static dev.gate.Condition.where;
import static dev.gate.Newsroom.ANN;
import static dev.gate.Newsroom.BEN;
import static dev.gate.Newsroom.OUTSIDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.gate.Newsroom.Article;
import dev.gate.Newsroom.Post;
import dev.gate.Newsroom.TenantOwned;
import dev.gate.Newsroom.User;
import dev.gate.TokenLogins.Login;
import dev.gate.internal.tokens.Ceiling;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokenCeilingTest {

    private final TokenLogins logins = new TokenLogins();
    private final Post post = new Post(ANN);

    private GateBuilder rules() {
        return logins.builder()
                .defineCondition("view", User.class, Post.class, user -> Condition.always())
                .defineCondition(
                        "forceDelete",
                        User.class,
                        Post.class,
                        user -> where(Post::getAuthorId)
                                .is(user.getId())
                                .otherwise(Decision.denyWithStatus(409, "no")));
    }

    @ParameterizedTest
    @CsvSource({
        "*, true",
        "forceDelete, true",
        "force-delete, true",
        "Post:forceDelete, true",
        "Post:force-delete, true",
        "Post:*, true",
        "TenantOwned:*, true",
        "Article:*, false",
        "User:*, false",
        "view, false",
        "Post:view, false",
        "post:*, false",
        "*:forceDelete, false",
        "force*, false",
        "ForceDelete, false",
        "Post, false",
        "Post:, false",
        "write, false"
    })
    void entryCoversOnlyWhatItNames(String entry, boolean covered) {
        Gate gate = rules().build();
        logins.byToken(ANN, entry);

        assertThat(gate.allows("force-delete", post)).isEqualTo(covered);
        assertThat(gate.scope("forceDelete", Post.class).test(post)).isEqualTo(covered);
    }

    @Test
    void modelCoversItsSubclassesAndItsClassButNoCheckWithoutAModel() {
        Gate gate = rules().before(check -> Decision.allow()).build();
        logins.byToken(ANN, "Post:*");

        assertThat(gate.allows("view", new Article(ANN))).isTrue();
        assertThat(gate.allows("create", Post.class)).isTrue();
        assertThat(gate.allows("view")).isFalse();
        assertThat(gate.allows("view", ANN, post)).isFalse();
    }

    @Test
    void subclassAloneGivesNoRowsOfTheWholeType() {
        Gate gate = rules().build();
        logins.byToken(ANN, "Article:view");

        assertThat(gate.allows("view", new Article(ANN))).isTrue();
        assertThat(gate.scope("view", Article.class)).isEqualTo(Condition.always());
        assertThat(gate.scope("view", Post.class)).isEqualTo(Condition.never());
    }

    @Test
    void freeTextMatchesAnAbilityOfThatName() {
        Gate gate = logins.builder()
                .define("server:update", User.class, user -> true)
                .build();

        logins.byToken(ANN, "server:update");
        assertThat(gate.allows("server:update")).isTrue();
        logins.byToken(ANN, "update", "server:*");
        assertThat(gate.allows("server:update")).isFalse();
    }

    @Test
    void nameThatTwoModelsShareCoversNeither() {
        Gate gate = rules().define("view", Fixtures.User.class, Fixtures.Post.class, (user, other) -> true)
                .before(check -> Decision.allow())
                .build();
        logins.byToken(ANN, "Post:*");

        assertThat(gate.allows("view", post)).isFalse();
        assertThat(gate.allows("view", new Fixtures.Post(null))).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Ceiling(Set.of("Post:view")).verify(Set.of(Post.class, Fixtures.Post.class)))
                .withMessageContainingAll(Post.class.getName(), Fixtures.Post.class.getName());
    }

    @Test
    void nameOfAModelWithRulesCoversNoOtherClassOfThatName() {
        Gate gate = rules().before(check -> Decision.allow()).build();
        logins.byToken(ANN, "Post:*");

        assertThat(gate.allows("view", new Fixtures.Post(null))).isFalse();
    }

    @Test
    void noHookPassesTheCeiling() {
        for (GateBuilder builder : List.of(
                rules().before(check -> Decision.allow()),
                logins.builder().after((check, soFar) -> Decision.allow()))) {
            Gate gate = builder.defaultDenial(Decision.denyAsNotFound()).build();
            logins.byToken(BEN, "view");

            assertThat(gate.allows("view", post)).isTrue();
            assertThat(gate.inspect("forceDelete", post).status()).isEqualTo(403);
            assertThat(gate.inspect("forceDelete", post).code()).isEqualTo("insufficient_scope");
            assertThat(gate.explain("forceDelete", post).toString()).contains("the token's abilities do not include");
            assertThat(gate.scope("forceDelete", Post.class)).isEqualTo(Condition.never());
        }
    }

    @Test
    void whatTheRulesDenyKeepsItsStatus() {
        Gate gate = rules().restrict(
                        TenantOwned.class,
                        check -> where(TenantOwned::getTenantId).is(Newsroom.tenantOf(check)))
                .build();

        logins.byToken(OUTSIDER);
        assertThat(gate.inspect("forceDelete", post)).isEqualTo(Decision.denyAsNotFound());
        logins.byToken(BEN);
        assertThat(gate.inspect("forceDelete", post).status()).isEqualTo(409);
    }

    @Test
    void checksAndScopesThatARuleMakesAreNotLimited() {
        List<Gate> self = new ArrayList<>();
        self.add(rules().define(
                        "archive",
                        User.class,
                        Post.class,
                        (user, row) -> self.get(0).allows("forceDelete", row)
                                && self.get(0).forUser(user).allows("forceDelete", row)
                                && self.get(0).scope("forceDelete", Post.class).test(row))
                .build());
        Gate gate = self.get(0);
        logins.byToken(ANN, "archive");

        assertThat(gate.allows("archive", post)).isTrue();
        assertThat(gate.forUser(ANN).allows("archive", post)).isTrue();
        assertThat(gate.forGuard("api").allows("archive", post)).isTrue();
        assertThat(gate.allows("forceDelete", post)).as("after the rule").isFalse();
    }

    @Test
    void checkOfAnotherLoginIsLimitedThoughItRunsInsideARule() {
        List<Gate> self = new ArrayList<>();
        List<Boolean> answers = new ArrayList<>();
        self.add(rules().define("wait", User.class, user -> {
                    Login own = logins.current;
                    logins.byToken(ANN, "view");
                    answers.add(self.get(0).allows("forceDelete", post));
                    logins.current = own;
                    return true;
                })
                .build());
        logins.byToken(ANN, "*");

        self.get(0).authorize("wait");
        self.get(0).forUser(BEN).authorize("wait");

        assertThat(answers).containsExactly(false, false);
    }

    @Test
    void ceilingHoldsForTheTokensOwnUserWheneverTheGateWasMade() {
        Gate gate = rules().build();
        Gate earlier = gate.forUser(ANN);
        logins.byToken(ANN, "view");
        Login token = logins.current;
        Gate under = gate.forUser(ANN);

        assertThat(earlier.allows("forceDelete", post)).isFalse();
        assertThat(under.allows("view", post)).isTrue();
        assertThat(gate.forUser(new Login(ANN, null)).allows("forceDelete", post))
                .isFalse();
        assertThat(gate.forUser(BEN).allows("forceDelete", new Post(BEN))).isTrue();

        logins.current = null;
        assertThat(under.allows("forceDelete", post)).isFalse();
        assertThat(gate.forUser(token).allows("forceDelete", post)).isFalse();
        assertThat(earlier.allows("forceDelete", post)).isTrue();
    }

    @Test
    void nextLoginOfTheSameUserHasItsOwnCeiling() {
        Gate gate = rules().build();
        for (int round = 0; round < 2; round++) {
            logins.current = new Login(ANN, null);
            assertThat(gate.allows("forceDelete", post)).isTrue();
            logins.byToken(ANN, "view");
            assertThat(gate.allows("forceDelete", post)).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "*, Post:view, true",
        "view, Post:view, true",
        "force-delete, forceDelete, true",
        "Post:*, Post:view, true",
        "Post:*, Article:*, true",
        "Comment:*, Comment:view, true",
        "view, *, false",
        "view, Post:*, false",
        "Post:*, *, false",
        "Post:view, view, false",
        "Post:view, Post:*, false",
        "Article:*, Post:view, false",
        "Post:*, Comment:view, false"
    })
    void ceilingIncludesOnlyNarrowerOnes(String own, String asked, boolean included) {
        Set<Class<?>> models = Set.of(Post.class, Article.class);

        assertThat(new Ceiling(Set.of(own)).includes(new Ceiling(Set.of(asked)), models))
                .isEqualTo(included);
        assertThat(new Ceiling(Set.of(own, "other")).includes(new Ceiling(Set.of(asked, "more")), models))
                .isEqualTo(own.equals("*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", " view", "Post:"})
    void entryThatCannotBeMeantIsRefused(String entry) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Ceiling(Set.of(entry)).verify(Set.of()))
                .withMessageContaining("Post:update");
    }

    @Test
    void gateOfAnEarlierCheckIsLimitedByTheTokenThatItsUserHasLater() {
        List<Gate> kept = new ArrayList<>();
        Gate gate = rules().defineDecision("keep", check -> Decision.of(kept.add(check.gate())))
                .build();
        logins.current = new Login(ANN, null);
        gate.authorize("keep");

        logins.byToken(ANN, "view");

        assertThat(kept.get(0).allows("view", post)).isTrue();
        assertThat(kept.get(0).allows("forceDelete", post)).isFalse();
    }

    @Test
    void entryMayNameAModelThatHasItsNameAlone() {
        assertThatNoException().isThrownBy(() -> new Ceiling(Set.of("Post:view")).verify(Set.of(Post.class)));
    }
}
