package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gate.Fixtures.Category;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import java.util.List;
import org.junit.jupiter.api.Test;

class RulesTest {

    private final Gate gate = Gate.builder()
            .define("edit-post", User.class, Post.class, (user, post) -> true)
            .defineDecision("read-faq", check -> null)
            .before(check -> null)
            .policy(Post.class, new PostPolicy() {
                public Boolean before(User user, String ability) {
                    return null;
                }
            })
            .build();

    private Rule rule(String ability) {
        return gate.rules().stream()
                .filter(rule -> rule.ability().equals(ability))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void listsAbilitiesInTheOrderOfRegistrationAndNoHooks() {
        assertThat(gate.rules())
                .extracting(Rule::ability)
                .containsExactly("editPost", "readFaq", "create", "delete", "move", "update", "viewAny");
        assertThat(gate.rules()).isUnmodifiable().isEqualTo(gate.forUser(ALICE).rules());
    }

    @Test
    void definedAbilityHasItsTypesAndTheLineThatDefinedIt() {
        assertThat(rule("editPost"))
                .extracting(Rule::userType, Rule::modelType, Rule::policyType, Rule::admitsGuests)
                .containsExactly(User.class, Post.class, null, false);
        assertThat(rule("editPost").declaredAt()).matches("RulesTest\\.java:\\d+");
        assertThat(rule("readFaq"))
                .extracting(Rule::userType, Rule::modelType, Rule::admitsGuests)
                .containsExactly(null, null, true);
    }

    @Test
    void policyMethodHasItsTypesAndItsSignature() {
        assertThat(rule("move").argumentTypes()).containsExactly(Post.class, Category.class);
        assertThat(rule("move").declaredAt()).endsWith(".move(User, Post, Category)");
        assertThat(rule("move").policyType()).isAssignableTo(PostPolicy.class);
        assertThat(rule("viewAny"))
                .extracting(Rule::userType, Rule::modelType, Rule::argumentTypes, Rule::admitsGuests)
                .containsExactly(User.class, Post.class, List.of(), true);
    }
}
