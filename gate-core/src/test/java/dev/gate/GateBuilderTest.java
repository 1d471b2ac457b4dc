package dev.gate;

import static dev.gate.Fixtures.ALICE;
import static dev.gate.Fixtures.BOB;
import static dev.gate.Fixtures.EDITH;
import static dev.gate.Fixtures.signedIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gate.Fixtures.Admin;
import dev.gate.Fixtures.Editor;
import dev.gate.Fixtures.Post;
import dev.gate.Fixtures.PostPolicy;
import dev.gate.Fixtures.User;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GateBuilderTest {

    private static void assertRefused(ThrowingCallable misuse, String... words) {
        assertThatThrownBy(misuse).isInstanceOf(IllegalArgumentException.class).hasMessageContainingAll(words);
    }

    private static void assertPolicyRefused(Object policy, String... words) {
        assertRefused(() -> Gate.builder().policy(Post.class, policy).build(), words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "\t\n"})
    void blankNameIsRefused(String name) {
        assertRefused(
                () -> Gate.builder().define(name, User.class, user -> true).build(), "blank");
        assertRefused(() -> Gate.builder().defineDecision(name, check -> null).build(), "blank");
    }

    @Test
    void nameDefinedTwiceForOneUserTypeIsRefusedInEitherSpelling() {
        assertRefused(
                () -> Gate.builder()
                        .define("edit-post", User.class, user -> true)
                        .define("editPost", User.class, Post.class, (user, post) -> true)
                        .build(),
                "editPost",
                "User");
    }

    @Test
    void nameDefinedTwiceForEverybodyIsRefused() {
        assertRefused(
                () -> Gate.builder()
                        .defineDecision("read", check -> null)
                        .defineDecision("read", check -> null)
                        .build(),
                "read");
    }

    @Test
    void allowingDefaultDenialIsRefused() {
        assertRefused(() -> Gate.builder().defaultDenial(Decision.allow()).build(), "default", "deny");
    }

    @Test
    void abilityInTwoPoliciesForOneModelIsRefused() {
        class OtherPolicy extends PostPolicy {}

        assertRefused(
                () -> Gate.builder()
                        .policy(Post.class, new PostPolicy())
                        .policy(Post.class, new OtherPolicy())
                        .build(),
                "PostPolicy",
                "OtherPolicy");
    }

    @Test
    void policyWithNoAbilityIsRefused() {
        class OnlyBefore {
            public Boolean before(User user, String ability) {
                return true;
            }
        }
        class NotPublic {
            boolean update(User user, Post post) {
                return true;
            }
        }

        assertPolicyRefused(new OnlyBefore(), "OnlyBefore", "has no rule");
        assertPolicyRefused(new NotPublic(), "NotPublic", "public");
    }

    @Test
    void publicMethodThatIsNoRuleIsRefused() {
        class WrongAnswer extends PostPolicy {
            public String publish(User user) {
                return "yes";
            }
        }
        class NoUser extends PostPolicy {
            public boolean isEnabled() {
                return true;
            }
        }
        class Static extends PostPolicy {
            public static boolean archive(User user) {
                return true;
            }
        }

        assertPolicyRefused(new WrongAnswer(), "WrongAnswer", "publish");
        assertPolicyRefused(new NoUser(), "NoUser", "isEnabled");
        assertPolicyRefused(new Static(), "Static", "archive");
    }

    @Test
    void beforeWithAnotherSignatureIsRefused() {
        class Policy extends PostPolicy {
            public Boolean before(User user, Post post) {
                return true;
            }
        }

        assertPolicyRefused(new Policy(), "before", "String");
    }

    @Test
    void overloadsForOneUserTypeMustTakeEquallyManyArguments() {
        class Policy extends PostPolicy {
            public boolean update(User user) {
                return true;
            }
        }

        assertPolicyRefused(new Policy(), "update", "arguments");
    }

    @Test
    void overloadsThatTieForAGuestAreRefused() {
        class Policy {
            public boolean view(@Nullable User user) {
                return true;
            }

            public boolean view(@Nullable Admin admin) {
                return true;
            }
        }

        assertPolicyRefused(new Policy(), "view(User)", "view(Admin)", "guest");
    }

    @Test
    void classInPlaceOfAPolicyIsRefused() {
        assertPolicyRefused(PostPolicy.class, "instance of PostPolicy");
    }

    @Test
    void nameWithWhiteSpaceAroundItIsRefused() {
        assertRefused(() -> Gate.builder().defineDecision("read ", check -> null), "white space");
    }

    @Test
    void builtGateIgnoresLaterChangesToItsBuilder() {
        List<GateEvaluated> events = new ArrayList<>();
        GateBuilder builder = signedIn(ALICE).define("enter", User.class, BOB::equals);
        Gate gate = builder.build();

        builder.userResolver(guard -> BOB)
                .before(check -> Decision.allow())
                .after((check, decision) -> Decision.allow())
                .define("enter", Editor.class, editor -> true)
                .policy(Post.class, new PostPolicy())
                .listener(events::add);

        assertThat(gate.allows("enter")).isFalse();
        assertThat(gate.forUser(EDITH).allows("enter")).isFalse();
        assertThat(gate.allows("create", Post.class)).isFalse();
        assertThat(events).isEmpty();
        assertThat(builder.build().allows("enter")).isTrue();
    }

    @Test
    void policyWhoseRulesAreAllHiddenIsToldWhichToMakePublic() {
        class Policy {
            boolean view(User user) {
                return true;
            }

            void helper() {}
        }

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Gate.builder().policy(Post.class, new Policy()))
                .withMessageEndingWith("Condition. Policy.view(User) is not public.");
    }

    @Test
    void conditionForAnotherModelThanThePolicysIsRefused() {
        class Policy {
            public Condition<Fixtures.Category> view(User user) {
                return Condition.always();
            }
        }

        assertPolicyRefused(new Policy(), "Condition<Category>", "the policy is for Post");
    }
}
