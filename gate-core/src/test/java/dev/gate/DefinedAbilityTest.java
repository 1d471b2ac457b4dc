package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.EDITH;
import static dev.gate.Fixtures.ROOT;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Fixtures.Article;
import dev.gate.Fixtures.Editor;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.User;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefinedAbilityTest {

    private final Post post = new Post(ALICE);

    @Test
    void abilityRunsOnlyForItsUserTypeAndSubtypes() {
        Gate gate = Gate.builder().define("comment", User.class, user -> true).build();

        assertThat(gate.forUser(ALICE).allows("comment")).isTrue();
        assertThat(gate.forUser(EDITH).allows("comment")).isTrue();
        assertThat(gate.forUser(ROOT).allows("comment")).isFalse();
        assertThat(gate.forUser(null).allows("comment")).isFalse();
    }

    @Test
    void abilityThatTakesOnlyTheCheckRunsForEverybody() {
        Gate gate = Gate.builder()
                .defineDecision("read-faq", check -> Decision.allow())
                .build();

        assertThat(gate.forUser(null).allows("read-faq")).isTrue();
        assertThat(gate.forUser(ROOT).allows("read-faq")).isTrue();
    }

    @Test
    void abilityGetsItsModel() {
        Gate gate = Gate.builder()
                .define("edit", User.class, Post.class, (user, model) -> model.isBy(user))
                .defineDecision("pin", User.class, Post.class, (user, model) -> Decision.deny("By " + model.author))
                .build();

        assertThat(gate.forUser(ALICE).allows("edit", post)).isTrue();
        assertThat(gate.forUser(ALICE).allows("edit", new Article(ALICE), "surplus"))
                .isTrue();
        assertThat(gate.forUser(BOB).allows("edit", post)).isFalse();
        assertThat(gate.forUser(BOB).inspect("pin", post).message()).isEqualTo("By alice");
    }

    @Test
    void missingOrWrongModelIsADenialThatNoAfterHookFillsIn() {
        Gate gate = signedIn(ALICE)
                .define("edit", User.class, Post.class, (user, model) -> true)
                .after((check, decision) -> Decision.allow())
                .build();

        assertThat(gate.allows("edit")).isFalse();
        assertThat(gate.allows("edit", "a string")).isFalse();
        assertThat(gate.allows("edit", Post.class)).isFalse();
    }

    @Test
    void mostSpecificUserTypeAnswersWhateverTheOrderOfDefinition() {
        Gate gate = Gate.builder()
                .defineDecision("enter", check -> Decision.allow("everybody"))
                .defineDecision("enter", Editor.class, (user, check) -> Decision.allow("editor"))
                .defineDecision("enter", User.class, (user, check) -> Decision.allow("user"))
                .build();

        assertThat(Arrays.asList(EDITH, ALICE, ROOT, null))
                .map(user -> gate.forUser(user).inspect("enter").message())
                .containsExactly("editor", "user", "everybody", "everybody");
    }

    @Test
    void silenceOfTheMostSpecificDefinitionDoesNotFallToALooserOne() {
        Gate gate = signedIn(EDITH)
                .define("enter", User.class, user -> true)
                .defineDecision("enter", Editor.class, (user, check) -> null)
                .build();

        assertThat(gate.allows("enter")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"view-any-post", "viewAnyPost"})
    void dashedAndCamelCaseAreOneName(String definedAs) {
        Gate gate = Gate.builder()
                .defineDecision(definedAs, check -> Decision.allow(check.ability()))
                .build();

        assertThat(gate.inspect("view-any-post")).isEqualTo(Decision.allow("viewAnyPost"));
        assertThat(gate.inspect("viewAnyPost")).isEqualTo(Decision.allow("viewAnyPost"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"viewany", "ViewAny", "VIEW-ANY", "view any", "viewAny ", "view"})
    void anyOtherSpellingIsAnotherName(String name) {
        Gate gate = Gate.builder()
                .defineDecision("view-any", check -> Decision.allow())
                .build();

        assertThat(gate.allows(name)).isFalse();
    }
}
